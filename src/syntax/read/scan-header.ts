import { ENCODED_WORD } from './decode-words';
import { NO_SECTION, RawParameter } from './raw-parameter';
import { scanValue } from './scan-value';
import { EQUALS, QUOTE, SEMICOLON, STAR, type Scanner } from './scanner';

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
const ZERO = 0x30;

/** Splits a header value into its type and raw parameters, in one pass. */
export function scanHeader(scanner: Scanner, header: StructuredHeaderName): ScannedHeader {
  const parameters: RawParameter[] = [];
  scanner.skipBlank();
  if (atEncodedWord(scanner)) {
    return { type: undefined, typeEnd: 0, parameters, encodedAt: scanner.position };
  }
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
  if (header === 'Content-Disposition' && scanner.readKnown('attachment')) {
    if (scanner.atItemEnd()) return 'attachment';
    scanner.position = start;
  }
  const isQuoted = scanner.peek() === QUOTE;
  if (isQuoted) scanner.position++;
  let type = scanner.readToken();
  scanner.skipBlank();
  if (!isQuoted && (type === '' ? scanner.atItemEnd() : scanner.peek() === EQUALS)) {
    scanner.rewind(start);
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
  if (isQuoted) scanner.rewind(start);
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
  const parameter = new RawParameter(scanner.readName(), start);
  const hasGoodSuffix = scanner.peek() !== STAR || scanSuffix(scanner, parameter);
  scanner.skipBlank();
  const hasEquals = scanner.peek() === EQUALS;
  if (parameter.name === '' || parameter.name[0] === '*' || !(hasEquals || scanner.atItemEnd())) {
    scanner.guessed('invalid-parameter-name', start);
    scanner.skipItem();
    return undefined;
  }

  if (!hasGoodSuffix) scanner.guessed('invalid-section', start, parameter.name);
  if (hasEquals) {
    scanner.position++;
    scanValue(scanner, parameter);
  } else {
    parameter.hasValue = false;
    scanner.guessed('missing-value', start, parameter.name);
  }
  parameter.end = scanner.position;
  return hasGoodSuffix ? parameter : undefined;
}

/** Reads the RFC 2231 suffix of a parameter's name (`*`, `*1` or `*1*`), and says if it is one. */
function scanSuffix(scanner: Scanner, parameter: RawParameter): boolean {
  const start = scanner.position++;
  const section = scanner.mode === 'mime' ? scanSectionNumber(scanner) : NO_SECTION;
  const hasSecondStar = section !== NO_SECTION && scanner.peek() === STAR;
  if (hasSecondStar) scanner.position++;
  if (scanner.peek() === EQUALS || scanner.readToken() === '') {
    parameter.section = section;
    parameter.isExtended = section === NO_SECTION || hasSecondStar;
    return true;
  }
  if (scanner.mode === 'mime') return false;
  // Outside mail there are no sections: "filename*0" is just an unknown name.
  parameter.name += scanner.text.slice(start, scanner.position).toLowerCase();
  return true;
}

/** Stops after a leading zero, which RFC 2231 allows in no other number. */
function scanSectionNumber(scanner: Scanner): number {
  let section = NO_SECTION;
  for (
    let digit;
    section !== 0 && (digit = scanner.peek() - ZERO) >= 0 && digit <= 9;
    scanner.position++
  ) {
    section = Math.max(section, 0) * 10 + digit;
  }
  return section;
}
