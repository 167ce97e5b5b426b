import type { Defect } from '../syntax/defects';
import type { Parameter } from '../syntax/format-mail';
import type { ParameterEncoding, Profile } from '../syntax/grammar';
import type { HeaderContent } from './header-content';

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
  /** The charset and language of each parameter that declares them. */
  readonly encodings: Readonly<Record<string, ParameterEncoding | undefined>>;
  /** The repairs that parsing made, in the order of their offsets. */
  readonly defects: readonly Defect[];

  /** @internal */
  protected constructor(type: string, content: HeaderContent) {
    content.freeze();
    this.type = type;
    this.parameters = content.values;
    this.encodings = content.encodings;
    this.defects = content.defects;
    Object.freeze(this);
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

export function listParameters({
  parameters,
  encodings,
}: Pick<StructuredHeader, 'parameters' | 'encodings'>): Parameter[] {
  return Object.keys(parameters).map((name) => {
    const encoding = encodings[name];
    return {
      name,
      value: parameters[name] ?? '',
      charset: encoding?.charset,
      language: encoding?.language,
    };
  });
}
