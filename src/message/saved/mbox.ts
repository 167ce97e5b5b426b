import type { Line } from '../lines';
import type { Part } from '../part';
import type { Container, SavedForm } from './form';
import { fieldNames, isWrittenBySoftware } from './mail-headers';

/** A "From " line with a time or at most one word, and a header after it. */
const FROM_LINE = /^From (?:(?=[^\n]*\d:\d\d)[^\n]*|\S* *\r?)\n(?=>?[!-9;-~]+:|>From )/;

/** As in "Mon Mar  2 09:30:00 2026", perhaps with a zone before or after the year. */
const TIMESTAMP =
  / (?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) [A-Z][a-z]{2} [ \d]?\d [ \d]?\d:\d\d(?::\d\d)? (?:\S+ )?\d{4}(?: \S+)? *\r?\n/;

/** git starts each patch with this line, whatever the date. */
const GIT_PATCH = /^From [0-9a-f]{40,64} Mon Sep 17 00:00:00 2001/;

export const CAPITAL_F = 0x46;

export const isFromLine = (text: string): boolean =>
  text.startsWith('From ') && FROM_LINE.test(text);

export const mbox: SavedForm<Container> = (head) => {
  if (!isFromLine(head)) return undefined;
  const holdsPatches = GIT_PATCH.test(head);
  return {
    holdsMany: true,
    separatorAt(line, { message, isInside }) {
      if (line.firstByte !== CAPITAL_F || !isFromLine(line.ahead())) return undefined;
      const { length } = line.text;
      if (!message || !isInside) return { length };
      // Bodies are not always escaped, so inside a message it takes more.
      if (!line.followsBlank || (!holdsPatches && GIT_PATCH.test(line.text))) return undefined;
      // Thunderbird allows a bare "From " line, so the headers below can stand in for the timestamp.
      if (
        !TIMESTAMP.test(line.text) &&
        !isWrittenBySoftware(fieldNames(line.ahead().slice(length)))
      ) {
        return undefined;
      }
      return { length, isGuess: isWithinContentLength(line, message) };
    },
  };
};

/** The lengths in real files are too often stale to go by, but they are reason for doubt. */
function isWithinContentLength(line: Line, message: Part): boolean {
  const length = Number(message.field('content-length')?.value);
  return line.offset < message.position.offset + message.block.length + length;
}
