import { toByteString } from '../../platform/bytes';
import { isUtf8Label } from '../charsets';
import { encodeText } from '../write/encoders';
import { findDecoder, utf8BytesOf } from './decoders';
import {
  decodeLabelled,
  readLanguage,
  splitsCharacter,
  unescapeBytes,
  type Place,
} from './decode-bytes';
import { decodeEscapedUtf8 } from './escaped-utf8';
import type { RawParameter, Reading } from './raw-parameter';
import { unhide, type Source } from './source';

const ESCAPES = /%[0-9A-Fa-f]{2}/g;
const BAD_ESCAPE = /%(?![0-9A-Fa-f]{2})/;
const NON_ASCII_ESCAPE = /%[89A-Fa-f]/;
const STARTS_INSIDE_CHARACTER = /^%[89ABab]/;
const CUT_ESCAPE = /%[0-9A-Fa-f]?$/;

const PREFIX = /^([\w.:-]*)'([A-Za-z0-9-]*)'/;

interface Prefix {
  readonly charset: string;
  readonly language: string;
  readonly length: number;
}

const NO_PREFIX: Prefix = { charset: '', language: '', length: 0 };
const USUAL_PREFIX: Prefix = { charset: 'UTF-8', language: '', length: "UTF-8''".length };

/** Decodes an RFC 2231 value: one `x*=`, or sections in order of which some are extended. */
export function decodeExtended(
  source: Source,
  first: RawParameter,
  sections: readonly RawParameter[],
): Reading {
  const place = { offset: first.valueStart, parameter: first.name };
  const prefix = first.isExtended ? readPrefix(source, first, sections) : NO_PREFIX;
  const { charset } = prefix;
  const language = readLanguage(source, prefix.language, place);

  const pieces: string[] = [];
  let quoted: RawParameter | undefined;
  let raw: RawParameter | undefined;
  let prefixLeft = prefix.length;
  for (const section of sections) {
    if (section.isExtended && section.isQuoted) quoted ??= section;
    if (section.rawAt >= 0) raw ??= section;
    pieces.push(
      prefixLeft > 0 || (section === first && first.isExtended)
        ? section.value.slice(prefixLeft)
        : laterPiece(source, section, charset),
    );
    prefixLeft -= section.value.length;
  }
  if (quoted) source.repaired('quoted-extended-value', quoted.valueStart, first.name);
  if (raw) {
    source.repaired(
      isUtf8Label(charset) || !source.isBinary ? 'raw-utf8' : 'raw-legacy-bytes',
      raw.rawAt,
      first.name,
    );
  }

  const text = !raw && isUtf8Label(charset) ? decodeWellFormed(pieces) : undefined;
  if (text !== undefined) return { text, charset, language, isSound: true };
  const binary = source.isBinary
    ? pieces.map(unhide)
    : pieces.map((piece) => asBinary(piece, charset));
  // After a plain first section there is no place for a charset, and ASCII needs none.
  const label =
    first.isExtended || raw || NON_ASCII_ESCAPE.test(pieces.join('')) ? charset : 'us-ascii';
  return {
    ...decodeAsBytes(source, binary, label, place),
    charset: charset === '' ? undefined : charset,
    language,
  };
}

function readPrefix(
  source: Source,
  { value, valueStart, name }: RawParameter,
  sections: readonly RawParameter[],
): Prefix {
  if (value.slice(0, USUAL_PREFIX.length) === "UTF-8''") return USUAL_PREFIX;
  // Some senders cut the whole value by length, wherever that falls.
  const joined = PREFIX.test(value)
    ? null
    : PREFIX.exec(sections.map(({ value }) => value).join(''));
  if (joined?.[1] && findDecoder(joined[1])) {
    source.repaired('split-escape', valueStart, name);
    return { charset: joined[1], language: joined[2] ?? '', length: joined[0].length };
  }
  const first = value.indexOf("'");
  if (first < 0) return NO_PREFIX;
  const charset = value.slice(0, first);
  const second = value.indexOf("'", first + 1);
  if (second >= 0) return { charset, language: value.slice(first + 1, second), length: second + 1 };
  if (!findDecoder(charset)) return NO_PREFIX;
  source.repaired('invalid-language', valueStart, name);
  return { charset, language: '', length: first + 1 };
}

/** The percent-encoded text of a section that has no right to a charset prefix. */
function laterPiece(source: Source, section: RawParameter, charset: string): string {
  const { value } = section;
  if (!section.isExtended) return value.replaceAll('%', '%25');
  const repeatsCharset =
    charset !== '' &&
    value[charset.length] === "'" &&
    value.slice(0, charset.length).toLowerCase() === charset.toLowerCase();
  if (!repeatsCharset) return value;
  source.repaired('repeated-charset', section.valueStart, section.name);
  return value.slice(charset.length + 1).replace(/^[A-Za-z-]*'/, '');
}

/** The usual case: UTF-8, and nothing cut. For any other, `decodeAsBytes` finds out what is wrong. */
function decodeWellFormed(pieces: readonly string[]): string | undefined {
  let joined = '';
  for (const piece of pieces) {
    if (joined !== '' && STARTS_INSIDE_CHARACTER.test(piece)) return undefined;
    if (piece[piece.length - 1] === '%' || piece[piece.length - 2] === '%') return undefined;
    joined += piece;
  }
  return decodeEscapedUtf8(joined, '%');
}

/** Raw characters in a string are already text, so they must survive the declared charset. */
function asBinary(piece: string, charset: string): string {
  return piece.replace(/[\x80-\uffff]+/g, (text) => {
    const encoded = encodeText(text, charset);
    return encoded ? toByteString(encoded.bytes) : utf8BytesOf(text);
  });
}

function decodeAsBytes(
  source: Source,
  pieces: readonly string[],
  charset: string,
  place: Place,
): Pick<Reading, 'text' | 'isSound'> {
  const { offset, parameter } = place;
  const joined = pieces.join('');
  const hasBadEscape = BAD_ESCAPE.test(joined);
  if (hasBadEscape) source.guessed('invalid-escape', offset, parameter);
  else if (pieces.some((piece) => CUT_ESCAPE.test(piece))) {
    source.repaired('split-escape', offset, parameter);
  } else if (
    splitsCharacter(
      pieces.map((piece) => unescapeBytes(piece, ESCAPES)),
      charset,
    )
  ) {
    source.repaired('split-character', offset, parameter);
  }
  const { text, isSound } = decodeLabelled(source, unescapeBytes(joined, ESCAPES), charset, place);
  return { text, isSound: isSound && !hasBadEscape };
}
