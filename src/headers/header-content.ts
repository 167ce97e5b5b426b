import { isDate } from 'node:util/types';
import { checkFlag, checkObject, HeaderError, wrongType } from '../header-error';
import { quote } from '../printable';
import { byOffset, toDefect, type Defect } from '../syntax/defects';
import type { Parameter } from '../syntax/format-mail';
import type { Mode, ParameterEncoding } from '../syntax/grammar';
import { checkValueSize, type ParsedHeader } from '../syntax/parse-header';
import type { StructuredHeaderName } from '../syntax/scan-header';
import type { SourceOptions } from '../syntax/source';
import {
  checkBytes,
  checkCharset,
  checkDate,
  checkEncodable,
  checkFallbackCharset,
  checkLanguage,
  checkParameterName,
  checkSize,
  checkText,
} from './checks';
import { isDateParameter, parseDate } from './dates';
import { parseSize } from './typed-parameters';

/** A parameter's value. The object form sets the charset or language that it is written in. */
export type ParameterValue =
  string | number | Date | ({ readonly value: string } & ParameterEncoding);

/** Parameters by name. `undefined` leaves one out, or removes it in `with`. */
export type ParameterValues = Readonly<Record<string, ParameterValue | undefined>>;

export interface ParseOptions {
  /** Throw a HeaderError at the first defect. */
  readonly strict?: boolean;
  /** The charset of bytes that are neither labelled nor UTF-8. The default is windows-1252. */
  readonly fallbackCharset?: string;
}

type Dictionary<Value> = Record<string, Value | undefined>;

// Inherits nothing, so "__proto__" and "constructor" are plain keys. Unlike Object.create(null),
// it stays a fast object in V8.
function Parameters(): void {}
Parameters.prototype = Object.freeze(Object.create(null) as object);
const dictionary = <Value>(): Dictionary<Value> =>
  new (Parameters as unknown as new () => Dictionary<Value>)();

const NO_DEFECTS: readonly Defect[] = Object.freeze([]);

/** Browsers send line breaks in form field names, escaped. No other header may be given one. */
export const FORM_DATA_CONTROL = /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f]/;

/** The parameters of a header, gathered and checked before the header freezes them. */
export class HeaderContent {
  readonly values = dictionary<string>();
  /** The parameters that declare a charset or a language. */
  encoded: Parameter[] | undefined;
  defects = NO_DEFECTS;

  static fromParsed(
    header: StructuredHeaderName,
    parsed: ParsedHeader,
    options: ParseOptions,
  ): HeaderContent {
    const content = new HeaderContent();
    for (const { name, reading } of parsed.parameters) content.keep(name, reading.text, reading);
    const isStrict = checkFlag('strict', options.strict);
    if (parsed.flaws.length === 0) return content;
    content.defects = Object.freeze(
      parsed.flaws.sort(byOffset).map((flaw) => toDefect(flaw, header)),
    );
    const [first] = content.defects;
    if (isStrict && first) {
      throw new HeaderError(first.code, first.message, { offset: first.offset });
    }
    return content;
  }

  /** Checks the caller's values and lays them over those of `base`, which keep their order. */
  static fromValues(
    header: StructuredHeaderName,
    type: string,
    values: ParameterValues,
    base?: {
      parameters: Readonly<Dictionary<string>>;
      encodings: Readonly<Dictionary<ParameterEncoding>>;
    },
  ): HeaderContent {
    checkObject('parameters', values);
    const changes = new Map<string, ParameterValue | undefined>();
    for (const [given, value] of Object.entries(values)) {
      const name = checkParameterName(given);
      if (changes.has(name)) {
        throw new HeaderError(
          'duplicate-parameter',
          `The parameter ${quote(name)} is given twice, in different letter case. Keep one.`,
        );
      }
      changes.set(name, value);
    }
    const content = new HeaderContent();
    for (const name of new Set([...Object.keys(base?.parameters ?? {}), ...changes.keys()])) {
      const value = changes.get(name);
      if (value !== undefined) content.add(header, type, name, value);
      else if (!changes.has(name)) {
        content.keep(name, base?.parameters[name] ?? '', base?.encodings[name]);
      }
    }
    return content;
  }

  keep(name: string, text: string, encoding?: ParameterEncoding): void {
    this.values[name] = text;
    if (encoding?.charset === undefined && encoding?.language === undefined) return;
    (this.encoded ??= []).push({
      name,
      value: text,
      charset: encoding.charset,
      language: encoding.language,
    });
  }

  private add(
    header: StructuredHeaderName,
    type: string,
    name: string,
    given: ParameterValue,
  ): void {
    const isEncoded = typeof given === 'object' && (given as unknown) !== null && 'value' in given;
    const value = isEncoded ? given.value : given;
    const text =
      (header === 'Content-Disposition' ? typedText(name, value) : undefined) ??
      anyText(name, value, type);
    if (!isEncoded) return this.keep(name, text);
    const charset = given.charset === undefined ? undefined : checkCharset(given.charset);
    if (charset !== undefined) checkEncodable(name, text, charset);
    this.keep(name, text, {
      charset,
      language: given.language === undefined ? undefined : checkLanguage(given.language),
    });
  }
}

export function encodingsOf(
  encoded: readonly Parameter[] = [],
): Readonly<Dictionary<ParameterEncoding>> {
  const encodings = dictionary<ParameterEncoding>();
  for (const { name, charset, language } of encoded) {
    encodings[name] = Object.freeze({ charset, language });
  }
  return Object.freeze(encodings);
}

/** The text of a size or an RFC 2183 date; undefined for any other parameter. */
function typedText(name: string, value: unknown): string | undefined {
  if (name === 'size') {
    return checkSize(typeof value === 'string' ? (parseSize(value) ?? value) : value);
  }
  if (!isDateParameter(name)) return undefined;
  return typeof value === 'string' && parseDate(value)
    ? checkText(name, value)
    : checkDate(name, value);
}

function anyText(name: string, value: unknown, type: string): string {
  if (typeof value === 'string' || name === 'filename' || name === 'name') {
    return checkText(name, value, type === 'form-data' ? FORM_DATA_CONTROL : undefined);
  }
  if (isDate(value)) return checkDate(name, value);
  if (typeof value === 'number' && Number.isFinite(value)) return String(value);
  throw wrongType(name, 'a string, a number or a Date', value);
}

/** The text to scan for a value given as a string or as bytes. */
export function sourceText(header: string, value: string | Uint8Array): string {
  if (typeof value === 'string') return value;
  const bytes = checkBytes(header, value);
  checkValueSize(header, bytes.length);
  return bytes.toString('latin1');
}

export function sourceOptions(
  value: string | Uint8Array,
  mode: Mode,
  options: ParseOptions,
): SourceOptions {
  return {
    mode,
    isBinary: typeof value !== 'string',
    fallbackCharset: checkFallbackCharset(options.fallbackCharset),
  };
}
