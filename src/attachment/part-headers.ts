import { parseDisposition } from '../headers/typed-parameters';
import type { Flaw } from '../syntax/defects';
import { trimWhitespace, unfold } from '../syntax/grammar';
import type { Field } from '../syntax/header-block';
import {
  checkValueSize,
  findParameter,
  parseHeader,
  parseText,
  type ParsedHeader,
  type ParsedParameter,
} from '../syntax/parse-header';
import type { Reading } from '../syntax/raw-parameter';
import { Scanner } from '../syntax/scanner';
import type { SourceOptions } from '../syntax/source';
import { isContentId, isTransferEncoding } from './part-fields';

/** The headers that describe an attachment, by their names in lower case. */
export const CONTENT_HEADERS = new Map([
  ['content-type', 'Content-Type'],
  ['content-disposition', 'Content-Disposition'],
  ['content-description', 'Content-Description'],
  ['content-id', 'Content-ID'],
  ['content-transfer-encoding', 'Content-Transfer-Encoding'],
]);

export const headerName = (field: Field): string => CONTENT_HEADERS.get(field.key) ?? field.name;

/** One header as it was read. The offsets of its flaws index `field.value`. */
export interface ReadField {
  readonly field: Field;
  readonly flaws: readonly Flaw[];
}

export type StructuredField = ReadField & ParsedHeader;
export type TextField = ReadField & { readonly reading: Reading };
export type TokenField = ReadField & { readonly token: string };

/** What one part's headers say. Of two headers with one name, the first counts. */
export interface PartHeaders {
  readonly contentType: StructuredField | undefined;
  readonly disposition: StructuredField | undefined;
  readonly description: TextField | undefined;
  readonly contentId: TokenField | undefined;
  readonly transferEncoding: TokenField | undefined;
  readonly duplicates: readonly Field[];
  /** The two parameters that name the part, where they are not blank. */
  readonly filename: ParsedParameter | undefined;
  readonly name: ParsedParameter | undefined;
}

export function readPartHeaders(fields: readonly Field[], options: SourceOptions): PartHeaders {
  const first = new Map<string, Field>();
  const duplicates: Field[] = [];
  for (const field of fields) {
    if (!CONTENT_HEADERS.has(field.key)) continue;
    checkValueSize(headerName(field), field.value.length);
    if (first.has(field.key)) duplicates.push(field);
    else first.set(field.key, field);
  }
  const read = <Result extends object>(
    key: string,
    parse: (value: string) => Result,
  ): (Result & { field: Field }) | undefined => {
    const field = first.get(key);
    return field && Object.assign(parse(field.value), { field });
  };
  const contentType = read('content-type', (value) => parseHeader('Content-Type', value, options));
  const disposition = read('content-disposition', (value) => parseDisposition(value, options));
  return {
    contentType,
    disposition,
    description: read('content-description', (value) =>
      parseText('Content-Description', value, options),
    ),
    contentId: read('content-id', (value) => parseContentId(value, options)),
    transferEncoding: read('content-transfer-encoding', (value) =>
      parseTransferEncoding(value, options),
    ),
    duplicates,
    filename: unlessBlank(findParameter(disposition, 'filename')),
    name: unlessBlank(findParameter(contentType, 'name')),
  };
}

export function readFields(headers: PartHeaders): (StructuredField | TextField | TokenField)[] {
  const { contentType, disposition, description, contentId, transferEncoding } = headers;
  return [contentType, disposition, description, contentId, transferEncoding].filter(
    (header) => header !== undefined,
  );
}

/** A parameter's text. A tab that came with a fold stands for the space at which the sender folded. */
export function textOf({ reading, forms }: ParsedParameter): string {
  return forms.some((form) => form.isFoldedInText)
    ? reading.text.replaceAll('\t', ' ')
    : reading.text;
}

export const descriptionOf = ({ reading }: TextField): string => reading.text.replaceAll('\t', ' ');

function unlessBlank(parameter: ParsedParameter | undefined): ParsedParameter | undefined {
  return parameter?.reading.text.trim() === '' ? undefined : parameter;
}

function parseContentId(value: string, options: SourceOptions): Omit<TokenField, 'field'> {
  const scanner = new Scanner(value, options);
  scanner.skipBlank();
  const start = scanner.position;
  const close = value[start] === '<' ? value.indexOf('>', start) : -1;
  const token = trimWhitespace(
    unfold(close < 0 ? value.slice(start) : value.slice(start + 1, close)),
  );
  scanner.position = Math.max(close + 1, start);
  scanner.skipBlank();
  if (close < 0 || !scanner.atEnd() || !isContentId(token)) {
    scanner.guessed('invalid-content-id', start);
  }
  return { token, flaws: scanner.flaws };
}

function parseTransferEncoding(value: string, options: SourceOptions): Omit<TokenField, 'field'> {
  const scanner = new Scanner(value, options);
  scanner.skipBlank();
  const start = scanner.position;
  const token = scanner.readToken().toLowerCase();
  scanner.skipBlank();
  if (!scanner.atEnd() || !isTransferEncoding(token)) {
    scanner.guessed('invalid-transfer-encoding', start);
  }
  return { token, flaws: scanner.flaws };
}
