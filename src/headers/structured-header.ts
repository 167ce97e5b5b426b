import type { Defect } from '../syntax/defects';
import type { Parameter } from '../syntax/write/format-mail';
import type { ParameterEncoding, Profile } from '../syntax/grammar';
import { encodingsOf, listOf, type HeaderContent } from './header-content';

/** How to write a header value. */
export interface FormatOptions {
  /** How a mail header carries names. The default is `compatible`. */
  readonly profile?: Profile;
}

/** What Content-Type and Content-Disposition share: a type with parameters. Immutable. */
export abstract class StructuredHeader {
  /** In lower case. */
  readonly type: string;
  /** Lower-case name to decoded text. */
  readonly parameters: Readonly<Record<string, string | undefined>>;
  /** The repairs that parsing made, in the order of their offsets. */
  readonly defects: readonly Defect[];

  readonly #encoded: readonly Parameter[] | undefined;
  #encodings: StructuredHeader['encodings'] | undefined;

  /** @internal */
  protected constructor(type: string, content: HeaderContent) {
    this.type = type;
    this.parameters = Object.freeze(content.values);
    this.#encoded = content.encoded;
    this.defects = content.defects;
    Object.freeze(this);
  }

  /** The charset and language of each parameter that declares them. */
  get encodings(): Readonly<Record<string, ParameterEncoding | undefined>> {
    return (this.#encodings ??= encodingsOf(this.#encoded));
  }

  /** @internal */
  listParameters(): Parameter[] {
    return listOf(this.parameters, this.#encoded && this.encodings);
  }

  /** The `name` parameter: the file name in Content-Type, the field name in form-data. */
  get name(): string | undefined {
    return this.parameters.name;
  }

  abstract format(options?: FormatOptions): string;

  /** The field value for mail, in the default profile. */
  toString(): string {
    return this.format();
  }
}
