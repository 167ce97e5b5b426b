import { isAscii, isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { lazy } from '../lazy';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- UTF-8 alone must not load the tables
const iconv = lazy(() => require('iconv-lite') as typeof Iconv);

/** Gives undefined for bytes that are not valid in the charset. */
export type Decoder = (bytes: Buffer) => string | undefined;

/** Text as bytes, with what is needed to cut it between characters. */
export interface EncodedText {
  readonly label: string;
  readonly bytes: Buffer;
  /** Offsets at which a character starts. UTF-8 needs none: its bytes say so themselves. */
  readonly starts?: ReadonlySet<number>;
}

/** Labels that mail uses for a superset, or that iconv-lite lacks. */
const READ_AS = new Map([
  ['iso88591', 'windows1252'],
  ['latin1', 'windows1252'],
  ['iso88599', 'windows1254'],
  ['iso885911', 'windows874'],
  ['tis620', 'windows874'],
  ['iso88598i', 'iso88598'],
  ['iso88596i', 'iso88596'],
  ['gb2312', 'gb18030'],
  ['gbk', 'gb18030'],
  ['macroman', 'macintosh'],
]);

const NOT_A_CHARSET = /^(?:base64|hex|binary)$/;
const ISO_2022_JP = /^(?:(?:cs)?iso2022jp[12]?|cp5022[01])$/;
const NOT_ASCII_BASED = /utf(?:7|16|32)|ucs[24]|cesu/;
const SHIFT_JIS = /s(?:hift)?jis|932|31j|kanji/;
const OTHER_DOUBLE_BYTE = /gb|big5|9(?:36|49|50)|ksc|euckr|korean|chinese/;

const keyOf = (label: string): string => label.toLowerCase().replace(/[^0-9a-z]/g, '');

export const isUtf8Label = (label: string): boolean =>
  label === 'UTF-8' || label === 'utf-8' || keyOf(label) === 'utf8';

export const isLatin1Label = (label: string): boolean =>
  /^(?:iso88591|latin1|(?:windows|cp)1252)$/.test(keyOf(label));

/** Whether a byte's meaning depends on an escape sequence earlier in the text. */
export const isStatefulLabel = (label: string): boolean => ISO_2022_JP.test(keyOf(label));

const withoutLoss = (text: string): string | undefined =>
  text.includes('\ufffd') ? undefined : text;

const decodeUtf8: Decoder = (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined);
const decodeAscii: Decoder = (bytes) => (isAscii(bytes) ? bytes.toString() : undefined);

const decodeIso2022Jp: Decoder = (bytes) => {
  // Joined pieces put two escapes side by side, which TextDecoder calls an error.
  const joined = bytes.toString('latin1').replace(/\x1b\([BJ](?=\x1b)/g, '');
  return withoutLoss(new TextDecoder('iso-2022-jp').decode(Buffer.from(joined, 'latin1')));
};

export function findDecoder(label: string): Decoder | undefined {
  if (isUtf8Label(label)) return decodeUtf8;
  const key = keyOf(label.replace(/^x-/i, ''));
  if (key === 'usascii' || key === 'ascii') return decodeAscii;
  if (ISO_2022_JP.test(key)) return decodeIso2022Jp;
  const name = READ_AS.get(key) ?? key;
  if (NOT_A_CHARSET.test(name) || !iconv().encodingExists(name)) return undefined;
  return (bytes) => withoutLoss(iconv().decode(bytes, name));
}

/** The last resort for bytes of unknown origin. Node 20's TextDecoder gets this charset wrong. */
export function decodeWindows1252(bytes: Buffer): string {
  return iconv().decode(bytes, 'windows1252');
}

/** Matches the two-byte characters of a charset whose second byte can look like a backslash. */
export function doubleBytePattern(label: string): RegExp | undefined {
  const key = keyOf(label);
  if (SHIFT_JIS.test(key)) return /[\x81-\x9f\xe0-\xfc][@-\xff]/g;
  return OTHER_DOUBLE_BYTE.test(key) ? /[\x81-\xfe][@-\xff]/g : undefined;
}

/** Whether a label is one that Thunderbird knows. iconv-lite takes many more spellings and charsets. */
export function isCommonLabel(label: string): boolean {
  if (isUtf8Label(label) || /^(?:utf-7|iso-8859-16)$/i.test(label)) return true;
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

/** The label to write for a charset, or undefined if headers cannot be written in it. */
export function writableLabel(charset: string): string | undefined {
  if (isUtf8Label(charset)) return 'UTF-8';
  const key = keyOf(charset);
  if (!/^[\w-]{1,24}$/.test(charset) || NOT_ASCII_BASED.test(key) || !iconv().encodingExists(key)) {
    return undefined;
  }
  if (key === 'latin1') return 'ISO-8859-1';
  if (key === 'ascii') return 'US-ASCII';
  if (/^(?:sjis|shiftjis|(?:cp|ms|windows)?932)$/.test(key)) return 'Shift_JIS';
  if (/^(?:cp|win)?125\d$|^windows125\d$/i.test(charset)) return `windows-${key.slice(-4)}`;
  if (/^iso8859\d+$/.test(key) && !/^iso-8859-/i.test(charset)) return `ISO-8859-${key.slice(7)}`;
  return isCommonLabel(charset) ? charset : undefined;
}

/** Under these labels iconv-lite writes a vendor's superset, which most readers refuse. */
const STANDARD_BYTES = new Map([
  ['shiftjis', /^(?:[\0-\x7f\xa1-\xdf]|[\x81-\x84\x88-\x9f\xe0-\xea][^])$/],
  ['eucjp', /^(?:[\0-\x7f]|[\x8e\x8f\xa1-\xa8\xb0-\xf4][^]+)$/],
  ['euckr', /^(?:[\0-\x7f]|[\xa1-\xfd][\xa1-\xfe])$/],
  ['gb2312', /^(?:[\0-\x7f]|[\xa1-\xa9\xb0-\xf7][\xa1-\xfe])$/],
  ['big5', /^(?:[\0-\x7f]|[\xa1-\xf9][^])$/],
]);

export const encodeUtf8 = (text: string): EncodedText => ({
  label: 'UTF-8',
  bytes: Buffer.from(text),
});

/** Gives undefined if the charset cannot be written or lacks a character of the text. */
export function encodeText(text: string, charset: string): EncodedText | undefined {
  const label = writableLabel(charset);
  if (label === 'UTF-8') return encodeUtf8(text);
  if (label === undefined) return undefined;
  const standard = STANDARD_BYTES.get(keyOf(label));
  const characters: Buffer[] = [];
  const starts = new Set<number>();
  let length = 0;
  for (const character of text) {
    const bytes = iconv().encode(character, label);
    // iconv-lite writes "?" or a look-alike for a character that the charset lacks.
    if (iconv().decode(bytes, label) !== character || character === '\ufffd') return undefined;
    if (standard && !standard.test(bytes.toString('latin1'))) return undefined;
    characters.push(bytes);
    starts.add(length);
    length += bytes.length;
  }
  return { label, bytes: Buffer.concat(characters, length), starts };
}

export function startsCharacter({ bytes, starts }: EncodedText, offset: number): boolean {
  return starts ? starts.has(offset) : ((bytes[offset] ?? 0) & 0xc0) !== 0x80;
}
