import { Duplex } from 'node:stream';
import { EmptyMultipartWatch } from './empty-multipart';
import type { Finding } from './finding';
import { withInput, type MailInput, type MessageSource } from './input';
import { toSettings, type FixOptions, type Settings } from './options';
import { countLines } from './part';
import { review } from './review';
import { walk } from './walk';

export interface FixReport {
  /** What was mended, at its lines in the input. */
  readonly fixed: Finding[];
  /** What is still wrong, at its lines in the output. */
  readonly remaining: Finding[];
}

export interface FixResult extends FixReport {
  readonly message: Buffer;
}

/** One step of a fix: the next bytes of the output, and what was found in them. */
export interface FixStep extends FixReport {
  readonly output: Buffer;
}

/** Rewrites the faulty headers whose right form is certain. Every other byte stays. */
export async function fixMessage(source: MessageSource, options?: FixOptions): Promise<FixResult> {
  const report: FixReport = { fixed: [], remaining: [] };
  const output: Buffer[] = [];
  for await (const bytes of outputOf(fixWith(source, toSettings(options)), report)) {
    output.push(bytes);
  }
  return { message: Buffer.concat(output), ...report };
}

/** `fixMessage` as a stream. `fixed` and `remaining` are complete once it has ended. */
export function createFixStream(options?: FixOptions): Duplex & FixReport {
  const settings = toSettings(options);
  const report: FixReport = { fixed: [], remaining: [] };
  const stream = Duplex.from((source: AsyncIterable<Buffer | string>) =>
    outputOf(fixWith(source, settings), report),
  );
  return Object.assign(stream, report);
}

export function fixWith(source: MessageSource, settings: Settings): AsyncIterable<FixStep> {
  return withInput(source, (input) => fixInput(input, settings));
}

async function* outputOf(steps: AsyncIterable<FixStep>, report: FixReport): AsyncGenerator<Buffer> {
  for await (const { output, fixed, remaining } of steps) {
    for (const finding of fixed) report.fixed.push(finding);
    for (const finding of remaining) report.remaining.push(finding);
    if (output.length > 0) yield output;
  }
}

async function* fixInput(input: MailInput, settings: Settings): AsyncGenerator<FixStep> {
  const encode = input.createEncoder();
  const watch = new EmptyMultipartWatch(settings);
  const held = new HeldBytes();
  let addedLines = 0;
  // The watch reports on the part before, which its own added lines do not move.
  let addedAbovePrevious = 0;
  for await (const { bytes, parts, settled } of walk(input, settings.fallbackCharset)) {
    held.add(bytes);
    const output: Buffer[] = [];
    const report: FixReport = { fixed: [], remaining: [] };
    for (const part of parts) {
      const { findings, mended } = review(part, settings);
      const left = mended === part ? findings : review(mended, settings).findings;
      report.fixed.push(...findings.filter((finding) => finding.fixable));
      report.remaining.push(
        ...movedDown(watch.next(mended), addedAbovePrevious),
        ...movedDown(left, addedLines),
      );
      addedAbovePrevious = addedLines;
      if (mended === part) continue;
      output.push(held.takeUpTo(part.position.offset), Buffer.from(mended.block, 'latin1'));
      held.takeUpTo(part.position.offset + part.block.length);
      addedLines += countLines(mended.block) - countLines(part.block);
    }
    output.push(held.takeUpTo(settled));
    yield { output: encode(Buffer.concat(output)), ...report };
  }
  yield {
    output: Buffer.alloc(0),
    fixed: [],
    remaining: movedDown(watch.next(), addedAbovePrevious),
  };
}

const movedDown = (findings: readonly Finding[], lines: number): Finding[] =>
  findings.map((finding) => ({ ...finding, line: finding.line + lines }));

/** Input that has been read but not yet written, because a header block may be open in it. */
class HeldBytes {
  private readonly chunks: Buffer[] = [];
  private offset = 0;

  add(bytes: Buffer): void {
    this.chunks.push(bytes);
  }

  takeUpTo(offset: number): Buffer {
    if (offset <= this.offset) return Buffer.alloc(0);
    const all =
      this.chunks.length === 1 && this.chunks[0] ? this.chunks[0] : Buffer.concat(this.chunks);
    const length = offset - this.offset;
    this.chunks.length = 0;
    if (length < all.length) this.chunks.push(all.subarray(length));
    this.offset = offset;
    return all.subarray(0, length);
  }
}
