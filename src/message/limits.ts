import { HeaderError } from '../header-error';

export const MAX_BLOCK_BYTES = 1024 * 1024;
const MAX_BLOCK_LINES = 16_384;
/** Multiparts and attached messages inside one another. */
const MAX_DEPTH = 100;
/** In one message, with its attached messages. */
const MAX_PARTS = 10_000;

export function checkBlockSize(bytes: number, lines: number, line: number): void {
  if (bytes <= MAX_BLOCK_BYTES && lines <= MAX_BLOCK_LINES) return;
  throw new HeaderError(
    'header-too-large',
    `The headers of the part at line ${line} are over 1 MiB or 16,384 lines, the limit. Check that a blank line follows them.`,
  );
}

export function checkTreeSize(depth: number, partCount: number, line: number): void {
  if (depth > MAX_DEPTH) {
    throw new HeaderError(
      'nested-too-deep',
      `The part at line ${line} is nested more than ${MAX_DEPTH} deep, the limit.`,
    );
  }
  if (partCount > MAX_PARTS) {
    throw new HeaderError(
      'too-many-parts',
      `The message has more than 10,000 parts, the limit, by line ${line}.`,
    );
  }
}
