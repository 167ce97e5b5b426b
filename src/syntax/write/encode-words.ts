import { toBase64 } from '../../platform/bytes';
import { startsCharacter, type EncodedText } from './encoders';
import { alphabet, escapedLength, escapeInPieces } from './escape';
import { FOLD, LINE_WIDTH } from '../grammar';

const Q = alphabet(/[0-9A-Za-z!+.-]/, '=', '_');

/** The columns that are taken before the first word and after the last. */
export interface Margins {
  readonly before: number;
  readonly after: number;
}

/** RFC 2047 encoded-words, one on each line, in the shorter of the B and Q encodings. */
export function encodeWords(
  text: EncodedText,
  language: string,
  { before, after }: Margins,
): string {
  const label = language === '' ? text.label : `${text.label}*${language}`;
  const lineRoom = LINE_WIDTH - after - label.length - '=??Q??='.length;
  const room = (index: number): number => lineRoom - (index === 0 ? before : 1);

  const prefersBase64 = Math.ceil(text.bytes.length / 3) * 4 < escapedLength(text, Q);
  const base64 = prefersBase64 ? base64Pieces(text, room) : undefined;
  const open = `=?${label}?${base64 ? 'B' : 'Q'}?`;
  let words = '';
  for (const piece of base64 ?? escapeInPieces(text, Q, room)) {
    words += words === '' ? `${open}${piece}?=` : `${FOLD}${open}${piece}?=`;
  }
  return words;
}

/**
 * GMime drops everything after "=" padding, so each word but the last must hold whole base64
 * groups as well as whole characters. Gives undefined where the text cannot be cut that way.
 */
function base64Pieces(text: EncodedText, room: (index: number) => number): string[] | undefined {
  const { length } = text.bytes;
  const base64 = toBase64(text.bytes);
  const pieces: string[] = [];
  for (let start = 0; start < length;) {
    let end = start + Math.floor(room(pieces.length) / 4) * 3;
    while (end > start && end < length && !startsCharacter(text, end)) end -= 3;
    if (end <= start) return undefined;
    pieces.push(base64.slice((start / 3) * 4, (end / 3) * 4));
    start = end;
  }
  return pieces;
}
