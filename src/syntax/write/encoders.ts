// Text to bytes, in each charset that headers can be written in.
import { toUtf8, joinBytes } from '../../platform/bytes';
import { charsetTables } from '../../platform/charsets';
import { isCommonLabel, isUtf8Label, keyOf } from '../charsets';
import { disputedIn } from './disputed-codes';

/** Text as bytes, with what is needed to cut it between characters. */
export interface EncodedText {
  readonly label: string;
  readonly bytes: Uint8Array;
  /** Offsets at which a character starts. UTF-8 needs none: its bytes say so themselves. */
  readonly starts?: ReadonlySet<number>;
}

const NOT_ASCII_BASED = /utf(?:7|16|32)|ucs[24]|cesu|unicode/;
const WITHOUT_AGREED_CODE = /[\ufffd\p{Co}]/u;

/** The label to write for a charset, or undefined if headers cannot be written in it. */
export function writableLabel(charset: string): string | undefined {
  if (isUtf8Label(charset)) return 'UTF-8';
  const key = keyOf(charset);
  if (!/^[\w-]{1,24}$/.test(charset) || NOT_ASCII_BASED.test(key)) return undefined;
  if (!charsetTables()?.encodingExists(key)) return undefined;
  if (key === 'latin1') return 'ISO-8859-1';
  if (key === 'ascii') return 'US-ASCII';
  if (/^(?:sjis|shiftjis|(?:cp|ms|windows)?932)$/.test(key)) return 'Shift_JIS';
  if (/^(?:cp|win)?125\d$|^windows125\d$/i.test(charset)) return `windows-${key.slice(-4)}`;
  if (/^iso8859\d+$/.test(key) && !/^iso-8859-/i.test(charset)) return `ISO-8859-${key.slice(7)}`;
  return isCommonLabel(charset) ? charset : undefined;
}

export const encodeUtf8 = (text: string): EncodedText => ({ label: 'UTF-8', bytes: toUtf8(text) });

/** Gives undefined if the charset cannot be written or lacks a character of the text. */
export function encodeText(text: string, charset: string): EncodedText | undefined {
  const label = writableLabel(charset);
  if (label === 'UTF-8') return encodeUtf8(text);
  const tables = charsetTables();
  if (label === undefined || !tables || WITHOUT_AGREED_CODE.test(text)) return undefined;
  const isDisputed = disputedIn(label);
  const characters: Uint8Array[] = [];
  const starts = new Set<number>();
  let length = 0;
  for (const character of text) {
    const bytes = tables.encode(character, label);
    // iconv-lite writes "?" or a look-alike for a character that the charset lacks.
    if (tables.decode(bytes, label) !== character || isDisputed(bytes)) return undefined;
    characters.push(bytes);
    starts.add(length);
    length += bytes.length;
  }
  return { label, bytes: joinBytes(characters), starts };
}

export function startsCharacter({ bytes, starts }: EncodedText, offset: number): boolean {
  return starts ? starts.has(offset) : ((bytes[offset] ?? 0) & 0xc0) !== 0x80;
}
