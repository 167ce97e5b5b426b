import { isAscii, isUtf8 } from 'node:buffer';
import { decodeWindows1252, doubleBytePattern, findDecoder } from './charsets';
import { FlawLog } from './defects';
import { NON_ASCII, type Mode } from './grammar';

/** A run of two-byte characters in raw ISO-2022-JP. */
const JIS_RUN = /(?<=\x1b\$[@B])[!-~]+/g;

const HIDDEN = 0x100;

/** Moves a byte out of ASCII, where the scanner ignores it. Encoding as latin1 moves it back. */
const hide = (byte: string): string => String.fromCharCode(byte.charCodeAt(0) + HIDDEN);

export interface SourceOptions {
  readonly mode: Mode;
  /** Each character of the text stands for one byte. */
  readonly isBinary: boolean;
  readonly fallbackCharset: string | undefined;
}

/** One header value being read: its text, how to take its raw bytes, and the flaws found. */
export class Source extends FlawLog {
  readonly text: string;
  readonly mode: Mode;
  readonly isBinary: boolean;
  readonly fallbackCharset: string | undefined;

  constructor(text: string, { mode, isBinary, fallbackCharset }: SourceOptions) {
    super();
    this.text = isBinary ? hideTrailBytes(text, fallbackCharset) : text;
    this.mode = mode;
    this.isBinary = isBinary;
    this.fallbackCharset = fallbackCharset;
  }

  /** Decodes text that stands in the header without any encoding of its own. */
  decodeRaw(text: string, offset: number, parameter?: string): string {
    if (!this.isBinary) {
      const outsideDialect = this.mode === 'http' ? /[\u0100-\uffff]/ : NON_ASCII;
      if (this.mode !== 'form-data' && outsideDialect.test(text)) {
        this.repaired('raw-utf8', offset, parameter);
      }
      return text;
    }
    const bytes = Buffer.from(text, 'latin1');
    const japanese = text.includes('\x1b$') ? findDecoder('iso-2022-jp')?.(bytes) : undefined;
    if (japanese !== undefined) {
      this.repaired('raw-legacy-bytes', offset, parameter);
      return japanese;
    }
    if (isUtf8(bytes)) {
      if (this.mode !== 'form-data' && !isAscii(bytes)) {
        this.repaired('raw-utf8', offset, parameter);
      }
      return bytes.toString();
    }
    const known = this.decodeFallback(bytes);
    this.report('raw-legacy-bytes', offset, parameter, known === undefined);
    return known ?? decodeWindows1252(bytes);
  }

  decodeFallback(bytes: Buffer): string | undefined {
    return this.fallbackCharset === undefined
      ? undefined
      : findDecoder(this.fallbackCharset)?.(bytes);
  }
}

/** In Japanese and Chinese charsets, half of a character can look like a quote or a backslash. */
function hideTrailBytes(text: string, fallbackCharset: string | undefined): string {
  if (text.includes('\x1b')) return text.replace(JIS_RUN, (run) => run.replace(/./g, hide));
  const pairs = fallbackCharset === undefined ? undefined : doubleBytePattern(fallbackCharset);
  if (!pairs || isUtf8(Buffer.from(text, 'latin1'))) return text;
  return text.replace(pairs, (pair) => pair.charAt(0) + hide(pair.charAt(1)));
}
