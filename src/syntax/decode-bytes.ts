import { isAscii, isUtf8 } from 'node:buffer';
import { decodeWindows1252, findDecoder, isLatin1Label } from './charsets';
import { LANGUAGE_TAG } from './grammar';
import type { Source } from './source';

/** Where a value stands, for the flaws found while decoding it. */
export interface Place {
  readonly offset: number;
  readonly parameter: string | undefined;
}

export interface Decoded {
  readonly text: string;
  readonly isSound: boolean;
}

/** Decodes bytes that come with a charset label, which may be empty, unknown or false. */
export function decodeLabelled(
  source: Source,
  bytes: Buffer,
  label: string,
  { offset, parameter }: Place,
): Decoded {
  const decoder = label === '' ? undefined : findDecoder(label);
  const text = decoder?.(bytes);
  if (text !== undefined) {
    // Readers follow the label here and show "Ã¤", so the reading does too.
    if (!isAscii(bytes) && isUtf8(bytes) && isLatin1Label(label)) {
      source.guessed('wrong-charset', offset, parameter);
    }
    return { text, isSound: true };
  }
  const isValidUtf8 = isUtf8(bytes);
  const known = isValidUtf8 ? bytes.toString() : source.decodeFallback(bytes);
  const code = decoder ? 'wrong-charset' : label === '' ? 'missing-charset' : 'unknown-charset';
  source.report(code, offset, parameter, known === undefined);
  return { text: known ?? decodeWindows1252(bytes), isSound: isValidUtf8 && decoder !== undefined };
}

/** Whether the pieces decode together but not one by one. */
export function splitsCharacter(pieces: readonly Buffer[], label: string): boolean {
  const decoder = pieces.length > 1 ? findDecoder(label) : undefined;
  if (!decoder || pieces.every((piece) => decoder(piece) !== undefined)) return false;
  return decoder(Buffer.concat(pieces)) !== undefined;
}

export function readLanguage(
  source: Source,
  tag: string,
  { offset, parameter }: Place,
): string | undefined {
  if (tag === '') return undefined;
  if (LANGUAGE_TAG.test(tag)) return tag;
  source.repaired('invalid-language', offset, parameter);
  return undefined;
}

/** Turns text in which each character or two-digit escape is one byte into those bytes. */
export function unescapeBytes(text: string, escapes: RegExp): Buffer {
  const binary = text.replace(escapes, (escape) =>
    String.fromCharCode(parseInt(escape.slice(1), 16)),
  );
  return Buffer.from(binary, 'latin1');
}
