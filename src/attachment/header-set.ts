import { headerLine } from '../syntax/header-block';

/**
 * The headers of one attachment, in order. `String(headers)` gives the block. The values are folded
 * for mail, so they do not suit `new Headers()`: see `ContentDisposition` for HTTP.
 */
export class AttachmentHeaders implements Iterable<[name: string, value: string]> {
  readonly #fields: readonly (readonly [string, string])[];

  /** @internal */
  constructor(fields: readonly (readonly [string, string])[]) {
    this.#fields = fields;
  }

  /** Every line ends in CRLF, and no blank line follows. */
  toString(): string {
    let block = '';
    for (const field of this.#fields) block += headerLine(field[0], field[1]);
    return block;
  }

  /** Header name to folded value. */
  toObject(): Record<string, string> {
    return Object.fromEntries(this.#fields);
  }

  toJSON(): Record<string, string> {
    return this.toObject();
  }

  *[Symbol.iterator](): Iterator<[name: string, value: string]> {
    for (const [name, value] of this.#fields) yield [name, value];
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): Record<string, string> {
    return this.toObject();
  }
}
