import { lazy } from '../lazy';
import { allocate } from '../platform/bytes';

const LINE_FEED = 0x0a;
const SCRATCH_BYTES = 64 * 1024;
/** With fewer, there is nothing to gain. */
const FEWEST_BYTES = 1024;

const scratch = lazy(() => allocate(SCRATCH_BYTES));

/**
 * Counts the lines at the start of a chunk for as long as they are equally long, as in base64, and
 * the next one starts with a plain byte. `end` is just past the last line feed that was counted.
 *
 * Looking for each line feed is what a large attachment costs. Here they are struck out of a copy
 * where they are expected, and one search shows whether any other lies between them.
 */
export function countEvenLines(
  chunk: Uint8Array,
  isPlain: (firstByte: number) => boolean,
): { lines: number; end: number } {
  const length = Math.min(chunk.length, SCRATCH_BYTES);
  if (length < FEWEST_BYTES) return { lines: 0, end: 0 };
  const copy = scratch().subarray(0, length);
  copy.set(chunk.subarray(0, length));
  const first = copy.indexOf(LINE_FEED);
  const stride = copy.indexOf(LINE_FEED, first + 1) - first;
  if (first < 0 || stride <= 0) return { lines: 0, end: 0 };
  let at = first;
  for (; at + 1 < length && copy[at] === LINE_FEED && isPlain(copy[at + 1] ?? 0); at += stride) {
    copy[at] = 0;
  }
  const other = copy.indexOf(LINE_FEED, first);
  const lines = Math.ceil(((other < 0 ? at : Math.min(at, other)) - first) / stride);
  return { lines, end: lines === 0 ? 0 : first + (lines - 1) * stride + 1 };
}
