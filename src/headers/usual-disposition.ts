import { MAX_VALUE_BYTES, type Mode } from '../syntax/grammar';
import { decodeEscapedUtf8 } from '../syntax/read/escaped-utf8';
import { HeaderContent } from './header-content';

const QUOTED = /"[ !#-[\]-~]*"/y;
const TOKEN = /[\w!#$&+.^`|~-]+/y;
const ESCAPED = /[\w!#$&+.^`|~%-]+/y;

const PLAIN = '; filename=';
const EXTENDED = "; filename*=UTF-8''";
const IN_UTF8 = { charset: 'UTF-8', language: undefined };

/**
 * A short cut for a flawless header that holds only a name, as nearly all do. It gives undefined for
 * any other, and a property test holds it to the full parser's result.
 */
export function readUsualDisposition(
  text: string,
  mode: Mode,
): { type: string; content: HeaderContent } | undefined {
  const type = text.charCodeAt(0) === 0x61 ? 'attachment' : 'inline';
  if (mode === 'form-data' || text.length > MAX_VALUE_BYTES || !has(text, 0, type)) {
    return undefined;
  }
  let position = type.length;
  const content = new HeaderContent();
  if (has(text, position, PLAIN)) {
    const start = position + PLAIN.length;
    const quotes = text.charCodeAt(start) === 0x22 ? 1 : 0;
    position = endOf(quotes ? QUOTED : TOKEN, text, start);
    if (position === text.length) {
      const name = text.slice(start + quotes, position - quotes);
      if (mode === 'mime' && name.includes('=?')) return undefined;
      content.keep('filename', name);
      return { type, content };
    }
    // In mail, the two forms together are a defect.
    if (mode === 'mime' || position < 0) return undefined;
  }
  const start = position + EXTENDED.length;
  if (!has(text, position, EXTENDED) || endOf(ESCAPED, text, start) !== text.length) {
    return undefined;
  }
  const name = decodeEscapedUtf8(text.slice(start), '%');
  if (name === undefined) return undefined;
  content.keep('filename', name, IN_UTF8);
  return { type, content };
}

const has = (text: string, at: number, expected: string): boolean =>
  text.slice(at, at + expected.length) === expected;

function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
