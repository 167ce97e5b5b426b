import { headerName } from '../../attachment/content-headers';
import { LINE_WIDTH } from '../../syntax/grammar';
import type { Field } from '../../syntax/header-block';
import type { PartInReview } from '../part-in-review';
import { NONE, type FindingDraft, type Rule } from './rule';

const SMTP_LINE_WIDTH = 998;

/** A media type or a boundary alone on its line, which no relay can fold inside. */
const UNSPLITTABLE = /^(?:[ \t]|Content-Type:[ \t]?)(?:[^\s;=]+|boundary=[^;]*);?[ \t]?$/i;

export const lineRules = {
  'line-over-998': {
    severity: 'error',
    impact: 'RFC 5322 forbids it, and a server may refuse the message or break the line.',
    explains: ['line-over-76'],
    check: (part) =>
      part.block.length > SMTP_LINE_WIDTH ? longLines(part, SMTP_LINE_WIDTH, () => true) : NONE,
  },
  'line-over-76': {
    severity: 'warning',
    needs: ['attachment'],
    impact:
      'A relay may fold the line again inside the name, and RFC 2047 forbids the length beside an encoded-word.',
    check: (part) =>
      part.isAttachment
        ? longLines(
            part,
            LINE_WIDTH,
            (key, line) =>
              key === 'content-description' || (key !== 'content-id' && !UNSPLITTABLE.test(line)),
          )
        : NONE,
  },
} satisfies Record<string, Rule>;

/** One draft for each header that has a line wider than `width` which `counts`. */
function longLines(
  { block, headers }: PartInReview,
  width: number,
  counts: (key: string, line: string) => boolean,
): FindingDraft[] {
  const drafts: FindingDraft[] = [];
  for (const header of headers.all) {
    const { field } = header;
    if (!hasLineOver(block, field, width)) continue;
    const text = block.slice(field.start, field.valueStart) + field.value;
    const [first] = linesOver(text, width).filter((line) => counts(field.key, line));
    if (first === undefined) continue;
    const wide = ('parameters' in header ? header.parameters : []).filter(({ forms }) =>
      // Alone on a line, a parameter has a space before it and a semicolon after it.
      forms.some(
        ({ start, end }) => linesOver(` ${field.value.slice(start, end)};`, LINE_WIDTH).length > 0,
      ),
    );
    drafts.push({
      message: `${headerName(field)} has a line of ${first.length} columns.`,
      offset: field.start + text.indexOf(first),
      header: field.key,
      subject: 'line length',
      mend: (edit) => {
        edit.rewrite(field);
        for (const { name } of wide) edit.rewrite(field, name);
      },
    });
  }
  return drafts;
}

const linesOver = (text: string, width: number): string[] =>
  text.split(/\r?\n/).filter((line) => line.length > width);

/** A quick look, which spares most headers from being cut into lines. */
function hasLineOver(block: string, { start, end }: Field, width: number): boolean {
  for (let line = start; end - line > width;) {
    const next = block.indexOf('\n', line) + 1 || end;
    if (next - line - (block[next - 2] === '\r' ? 2 : block[next - 1] === '\n' ? 1 : 0) > width) {
      return true;
    }
    line = next;
  }
  return false;
}
