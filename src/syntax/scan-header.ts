import { ENCODED_WORD_SOURCE } from './decode-words';
import { RawParameter } from './raw-parameter';
import { scanValue } from './scan-value';
import { EQUALS, QUOTE, SEMICOLON, type Scanner } from './scanner';

export type StructuredHeaderName = 'Content-Type' | 'Content-Disposition';

export interface ScannedHeader {
  /** In lower case. Undefined if the header has none that can be used. */
  readonly type: string | undefined;
  /** Where the type, and any comments around it, end. */
  readonly typeEnd: number;
  readonly parameters: RawParameter[];
  /** Where an encoded-word stands in place of the type or a parameter name, or -1. */
  readonly encodedAt: number;
}

const SLASH = 0x2f;
const STAR = 0x2a;
const ENCODED_WORD = new RegExp(ENCODED_WORD_SOURCE, 'y');
const SECTION_SUFFIX = /^\*(?:0|[1-9]\d*)\*?$/;

/** Splits a header value into its type and raw parameters, in one pass. */
export function scanHeader(scanner: Scanner, header: StructuredHeaderName): ScannedHeader {
  const parameters: RawParameter[] = [];
  scanner.skipBlank();
  if (atEncodedWord(scanner))
    return { type: undefined, typeEnd: 0, parameters, encodedAt: scanner.position };
  const type = scanType(scanner, header);
  const typeEnd = scanner.position;
  while (skipSeparator(scanner)) {
    if (atEncodedWord(scanner)) return { type, typeEnd, parameters, encodedAt: scanner.position };
    const parameter = scanParameter(scanner);
    if (parameter) parameters.push(parameter);
  }
  return { type, typeEnd, parameters, encodedAt: -1 };
}

function atEncodedWord(scanner: Scanner): boolean {
  return (
    scanner.peek() === EQUALS &&
    scanner.decodesWords &&
    scanner.matchEnd(ENCODED_WORD, scanner.position) > 0
  );
}

function scanType(scanner: Scanner, header: StructuredHeaderName): string | undefined {
  const start = scanner.position;
  const isQuoted = scanner.peek() === QUOTE;
  if (isQuoted) scanner.position++;
  let type = scanner.readToken();
  scanner.skipBlank();
  if (!isQuoted && (type === '' ? scanner.atItemEnd() : scanner.peek() === EQUALS)) {
    scanner.position = start;
    scanner.guessed('missing-type', start);
    return undefined;
  }
  if (header === 'Content-Type') type = withSubtype(scanner, type);

  if (type !== '' && !isQuoted) {
    if (scanner.atItemEnd()) return type.toLowerCase();
    if (scanner.skipToAssignment()) {
      scanner.repaired('missing-semicolon', scanner.position);
      return type.toLowerCase();
    }
  }
  scanner.guessed('invalid-type', start);
  if (isQuoted) scanner.position = start;
  scanner.skipItem();
  return type === '' ? undefined : type.toLowerCase();
}

function withSubtype(scanner: Scanner, type: string): string {
  if (type === '' || scanner.peek() !== SLASH) return '';
  scanner.position++;
  scanner.skipBlank();
  const subtype = scanner.readToken();
  scanner.skipBlank();
  return subtype === '' ? '' : `${type}/${subtype}`;
}

/** Steps over semicolons, and says whether a parameter follows. */
function skipSeparator(scanner: Scanner): boolean {
  const first = scanner.position;
  let count = 0;
  for (; scanner.peek() === SEMICOLON; count++) {
    scanner.position++;
    scanner.skipBlank();
  }
  if (count > 1) scanner.repaired('empty-parameter', first);
  else if (count === 1 && scanner.atEnd()) scanner.repaired('trailing-semicolon', first);
  return !scanner.atEnd();
}

function scanParameter(scanner: Scanner): RawParameter | undefined {
  const start = scanner.position;
  const name = scanner.readToken().toLowerCase();
  scanner.skipBlank();
  const hasEquals = scanner.peek() === EQUALS;
  if (name === '' || name.charCodeAt(0) === STAR || !(hasEquals || scanner.atItemEnd())) {
    scanner.guessed('invalid-parameter-name', start);
    scanner.skipItem();
    return undefined;
  }

  const parameter = new RawParameter(name, start);
  const isWellNamed = readSuffix(scanner, parameter);
  if (hasEquals) {
    scanner.position++;
    scanValue(scanner, parameter);
  } else {
    parameter.hasValue = false;
    scanner.guessed('missing-value', start, parameter.name);
  }
  parameter.end = scanner.position;
  return isWellNamed ? parameter : undefined;
}

/** Takes the RFC 2231 suffix (`*`, `*1` or `*1*`) off a parameter's name. */
function readSuffix(scanner: Scanner, parameter: RawParameter): boolean {
  const { name } = parameter;
  const star = name.indexOf('*');
  if (star < 0) return true;
  const isWhole = star === name.length - 1;
  // Outside mail there are no sections: "filename*0" is just an unknown name.
  if (!isWhole && scanner.mode !== 'mime') return true;
  parameter.name = name.slice(0, star);
  parameter.isExtended = name.endsWith('*');
  if (isWhole) return true;
  if (!SECTION_SUFFIX.test(name.slice(star))) {
    scanner.guessed('invalid-section', parameter.start, parameter.name);
    return false;
  }
  parameter.section = parseInt(name.slice(star + 1), 10);
  return true;
}
