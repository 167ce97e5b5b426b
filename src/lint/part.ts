import {
  descriptionOf,
  readFields,
  readPartHeaders,
  textOf,
  type PartHeaders,
  type ReadField,
  type StructuredField,
} from '../attachment/part-headers';
import type { Flaw } from '../syntax/defects';
import { splitFields, type Field } from '../syntax/header-block';
import { findParameter, type ParsedParameter } from '../syntax/parse-header';
import type { Protection } from './finding';

/** Where a part stands in its input and in its message. */
export interface Position {
  readonly id: string;
  /** Of the header block's first byte. */
  readonly offset: number;
  readonly line: number;
  readonly messageNumber: number | undefined;
  readonly parentType: string | undefined;
  /** Whether an earlier part of the same message is its text. */
  readonly followsBody: boolean;
  readonly protection: Protection | undefined;
}

/** One MIME part's header block, with what the rules ask of it. */
export class Part {
  /** One character for each byte, with the blank line that ends it. */
  readonly block: string;
  readonly position: Position;
  readonly fields: readonly Field[];
  readonly headers: PartHeaders;
  readonly flaws: (Flaw & { readonly field: Field })[] = [];
  readonly mediaType: string;
  /** The `filename` and `name` parameters, in that order, where they are not blank. */
  readonly names: readonly ParsedParameter[];
  /** The text of the first of them. */
  readonly filename: string | undefined;
  readonly description: string | undefined;
  /** The earlier part of the same message that has this part's Content-ID. */
  sharesContentIdWith: string | undefined;
  /** A line that is no header may be the rest of one, so nothing near it is rewritten. */
  readonly hasStrayLines: boolean;
  private readonly fallbackCharset: string | undefined;
  /** The headers that appear again with another meaning. */
  private readonly contested = new Set<string>();
  private readonly guessed = new Set<Field>();

  constructor(block: string, position: Position, fallbackCharset: string | undefined) {
    this.block = block;
    this.position = position;
    this.fallbackCharset = fallbackCharset;
    this.fields = splitFields(block);
    this.hasStrayLines = this.fields.some((field) => field.key === '');
    this.headers = this.read(this.fields);
    for (const { field, flaws } of readFields(this.headers)) {
      if (flaws.some((flaw) => flaw.isGuess)) this.guessed.add(field);
      for (const { code, offset, parameter, isGuess } of flaws) {
        this.flaws.push({ code, offset, parameter, isGuess, field });
      }
    }
    this.mediaType =
      this.headers.contentType?.type ??
      (position.parentType === 'multipart/digest' ? 'message/rfc822' : 'text/plain');
    this.names = [this.headers.filename, this.headers.name].filter((name) => name !== undefined);
    this.filename = this.names[0] && textOf(this.names[0]);
    for (const parameter of this.names) {
      const header = this.headerOf(parameter);
      if (header && parameter.forms.some((form) => form.hasStrayBackslash)) {
        this.guessed.add(header.field);
      }
    }
    this.description = this.headers.description && descriptionOf(this.headers.description);
    if (this.headers.duplicates.length > 0) this.findContested();
  }

  get isMultipart(): boolean {
    return this.mediaType.startsWith('multipart/');
  }

  get isMessage(): boolean {
    return this.mediaType === 'message/rfc822' || this.mediaType === 'message/global';
  }

  /** An attached message that cannot be read without decoding it. RFC 2046 forbids it; senders do it. */
  get isEncodedMessage(): boolean {
    const encoding = this.headers.transferEncoding?.token;
    return this.isMessage && (encoding === 'base64' || encoding === 'quoted-printable');
  }

  /** Whether a reader could show this part as the text of the message. */
  get mayBeBody(): boolean {
    return (
      (this.mediaType === 'text/plain' || this.mediaType === 'text/html') &&
      !this.isMarkedAttachment
    );
  }

  /** A signature, encrypted data or a part of a delivery report: there for software, not to be saved. */
  get isForSoftware(): boolean {
    return (
      /^application\/(?:x-)?(?:pgp|pkcs7)-/.test(this.mediaType) ||
      /^multipart\/(?:encrypted|report)$/.test(this.position.parentType ?? '')
    );
  }

  /** Whether Content-Disposition says so. An unknown type counts as `attachment`. */
  get isMarkedAttachment(): boolean {
    const { disposition } = this.headers;
    return disposition !== undefined && disposition.type !== 'inline';
  }

  get isAttachment(): boolean {
    return !this.isMultipart && (this.filename !== undefined || this.isMarkedAttachment);
  }

  /** One character for each byte. Undefined unless this is a multipart with a usable boundary. */
  get boundary(): string | undefined {
    const parameter = this.isMultipart
      ? findParameter(this.headers.contentType, 'boundary')
      : undefined;
    if (!parameter) return undefined;
    const [first] = parameter.forms;
    const boundary = (first.isPlain ? first.value : parameter.reading.text).replace(
      /(?<![ \t])[ \t]+$/,
      '',
    );
    return boundary === '' ? undefined : boundary;
  }

  /** Whether both headers that can name the part were read without a guess. */
  get isNameCertain(): boolean {
    return [this.headers.contentType, this.headers.disposition].every(
      (header) => !header || !this.isInDoubt(header),
    );
  }

  /** The header that holds one of `names`. */
  headerOf(name: ParsedParameter): StructuredField | undefined {
    return name === this.headers.filename ? this.headers.disposition : this.headers.contentType;
  }

  isContested(key: string): boolean {
    return this.contested.has(key);
  }

  /** Whether the header could mean something other than what was read. */
  isInDoubt({ field }: ReadField): boolean {
    return this.contested.has(field.key) || this.guessed.has(field);
  }

  /** The same part with other header lines. */
  withBlock(block: string): Part {
    const part = new Part(block, this.position, this.fallbackCharset);
    part.sharesContentIdWith = this.sharesContentIdWith;
    return part;
  }

  /** The input's line at an offset into the block. */
  lineAt(offset: number): number {
    // Inside an encoded message, all that the input has is the line of the part that holds it.
    return (
      this.position.line +
      (this.position.protection === 'encoded-message' ? 0 : countLines(this.block, offset))
    );
  }

  private read(fields: readonly Field[]): PartHeaders {
    return readPartHeaders(fields, {
      mode: 'mime',
      isBinary: true,
      fallbackCharset: this.fallbackCharset,
    });
  }

  private findContested(): void {
    const meanings = new Map(
      readFields(this.headers).map((header) => [header.field.key, meaningOf(header)]),
    );
    for (const field of this.headers.duplicates) {
      const [repeat] = readFields(this.read([field]));
      if (repeat && meaningOf(repeat) !== meanings.get(field.key)) this.contested.add(field.key);
    }
  }
}

/** Equal for two headers that say the same, however they are spelt. */
function meaningOf(header: ReturnType<typeof readFields>[number]): string {
  if (header.flaws.some((flaw) => flaw.isGuess)) return header.field.value;
  if ('token' in header) return header.token;
  if ('reading' in header) return header.reading.text;
  return JSON.stringify([
    header.type,
    header.parameters.map(({ name, reading }) => `${name}=${reading.text}`).sort(),
  ]);
}

/** The line breaks before an offset. */
export function countLines(text: string, end = text.length): number {
  let count = 0;
  for (
    let index = text.indexOf('\n');
    index >= 0 && index < end;
    index = text.indexOf('\n', index + 1)
  ) {
    count++;
  }
  return count;
}
