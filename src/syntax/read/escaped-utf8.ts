import { allocate, fromUtf16le, writeByteString } from '../../platform/bytes';
import { MAX_VALUE_BYTES } from '../grammar';

// A header value is never longer, so one pair of buffers serves every call.
const input = allocate(MAX_VALUE_BYTES + 2);
const output = allocate(MAX_VALUE_BYTES * 2);

/** The value of a hex digit. Any other byte has one so large that it spoils its escape. */
const HEX = Uint16Array.from({ length: 256 }, (_, byte) => {
  const value = parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? 0x100 : value;
});

/** The byte that two hex digits stand for, or more than 0xFF if they are none. */
export const hexByte = (high: number, low: number): number =>
  ((HEX[high] ?? 0x100) << 4) | (HEX[low] ?? 0x100);

const UNDERSCORE = 0x5f;
const SPACE = 0x20;

/** The lowest code point that needs each number of continuation bytes. */
const LOWEST = [0, 0x80, 0x800, 0x10000];

/**
 * Decodes ASCII text in which `escape` and two hex digits stand for a byte of UTF-8. Gives
 * undefined where `decodeURIComponent` would throw, and is faster on long text. With "=" it is the Q
 * encoding, in which "_" is a space.
 */
export function decodeEscapedUtf8(text: string, escape: '%' | '='): string | undefined {
  const escapeByte = escape.charCodeAt(0);
  if (text.length > MAX_VALUE_BYTES) return undefined;
  const { length } = text;
  writeByteString(text, input);
  input[length] = input[length + 1] = 0;
  let written = 0;
  let code = 0;
  let missing = 0;
  let lowest = 0;
  for (let index = 0; index < length; index++) {
    let byte = input[index] ?? 0;
    if (byte === escapeByte) {
      byte = hexByte(input[++index] ?? 0, input[++index] ?? 0);
    } else if (byte === UNDERSCORE && escape === '=') {
      byte = SPACE;
    }
    if (missing > 0) {
      if (byte >> 6 !== 0b10) return undefined;
      code = (code << 6) | (byte & 0x3f);
      if (--missing > 0) continue;
      if (code < lowest || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
    } else if (byte < 0x80) {
      code = byte;
    } else {
      if (byte < 0xc0 || byte > 0xf7) return undefined;
      missing = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      lowest = LOWEST[missing] ?? 0;
      code = byte & (0x3f >> missing);
      continue;
    }
    if (code > 0xffff) {
      written = writeUnit(0xd7c0 + (code >> 10), written);
      code = 0xdc00 | (code & 0x3ff);
    }
    written = writeUnit(code, written);
  }
  return missing === 0 ? fromUtf16le(output, written) : undefined;
}

function writeUnit(unit: number, at: number): number {
  output[at] = unit;
  output[at + 1] = unit >> 8;
  return at + 2;
}
