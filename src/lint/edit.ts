import { nameParameters } from '../attachment/name-parameters';
import { headerName, textOf, type StructuredField } from '../attachment/part-headers';
import { formatMailHeader, formatText, type Parameter } from '../syntax/format-mail';
import { trimWhitespace, type Profile } from '../syntax/grammar';
import { headerLine, type Field } from '../syntax/header-block';
import type { ParsedParameter } from '../syntax/parse-header';
import type { Part } from './part';

/** The changes that mend one part's headers. Whatever it is not told to change keeps its bytes. */
export class Edit {
  private readonly part: Part;
  private readonly profile: Profile;
  private readonly dropped = new Set<Field>();
  /** The headers to lay out again, each with the parameters to encode again. */
  private readonly rewritten = new Map<StructuredField, Set<string>>();
  private description: string | undefined;
  private newDisposition: string | undefined;

  constructor(part: Part, profile: Profile) {
    this.part = part;
    this.profile = profile;
  }

  drop(field: Field): void {
    this.dropped.add(field);
  }

  /** Writes a header again from its reading, unless that reading involved a guess. */
  rewrite(field: Field, parameter?: string): void {
    const { contentType, disposition, description } = this.part.headers;
    const header = [contentType, disposition].find((candidate) => candidate?.field === field);
    if (header && !this.part.isInDoubt(header)) {
      const parameters = this.rewritten.get(header) ?? new Set();
      this.rewritten.set(header, parameter === undefined ? parameters : parameters.add(parameter));
    } else if (description?.field === field && !this.part.isInDoubt(description)) {
      this.description ??= this.part.description;
    }
  }

  describeAs(text: string): void {
    this.description = text;
  }

  addDisposition(type: string): void {
    this.newDisposition = type;
  }

  /** The part's header block with the changes made. */
  apply(): string {
    const { block, fields } = this.part;
    const usualBreak = /\r?\n/.exec(block)?.[0] ?? '\r\n';
    let result = '';
    for (const field of fields) {
      if (this.dropped.has(field)) continue;
      const written = block.slice(field.start, field.end);
      const lineBreak = block.slice(field.valueStart + field.value.length, field.end);
      const withBreaks = (lines: string): string =>
        lines
          .replace(/\r?\n/g, lineBreak || usualBreak)
          .slice(0, lineBreak ? undefined : -usualBreak.length);
      const value = this.newValue(field);
      result += value === undefined ? written : withBreaks(headerLine(field.name, value));
      if (field === this.part.headers.contentType?.field && this.newDisposition !== undefined) {
        result +=
          (lineBreak ? '' : usualBreak) + withBreaks(this.dispositionLine(this.newDisposition));
      }
    }
    return result + block.slice(fields.at(-1)?.end);
  }

  private newValue(field: Field): string | undefined {
    if (field === this.part.headers.description?.field && this.description !== undefined) {
      return formatText(headerName(field), this.description, undefined);
    }
    for (const [header, parameters] of this.rewritten) {
      if (header.field === field) return this.format(header, parameters);
    }
    return undefined;
  }

  private format(header: StructuredField, toEncode: ReadonlySet<string>): string {
    const { field, wasEncoded } = header;
    const asWritten = (start: number, end: number): string =>
      trimWhitespace(field.value.slice(start, end));
    const parameters = header.parameters.flatMap((parameter): (Parameter | string)[] =>
      wasEncoded || toEncode.has(parameter.name)
        ? [this.encode(header, parameter)]
        : parameter.forms.map(({ start, end }) => asWritten(start, end)),
    );
    if (toEncode.has('name') && !header.parameters.some(({ name }) => name === 'name')) {
      parameters.push(this.names().name);
    }
    const type = wasEncoded ? (header.type ?? '') : asWritten(0, header.typeEnd);
    return formatMailHeader(headerName(field), type, parameters, this.profile);
  }

  private encode(header: StructuredField, parameter: ParsedParameter): Parameter {
    const { name, reading } = parameter;
    // A blank name takes the text of the other one. Any other keeps its own.
    const { headers } = this.part;
    if (name === 'name' && header === headers.contentType) return this.names(headers.name).name;
    if (name === 'filename' && header === headers.disposition) {
      return this.names(headers.filename).filename;
    }
    // The body holds the boundary as it was read, tabs and all.
    return {
      name,
      value: name === 'boundary' ? reading.text : textOf(parameter),
      language: reading.language,
    };
  }

  private dispositionLine(type: string): string {
    return headerLine(
      'Content-Disposition',
      formatMailHeader('Content-Disposition', type, [this.names().filename], this.profile),
    );
  }

  /** A name as the coordinator writes it; by default the part's own. */
  private names(source = this.part.names[0]): ReturnType<typeof nameParameters> {
    return nameParameters(
      source ? textOf(source) : '',
      { language: source?.reading.language },
      this.profile,
    );
  }
}
