export const NO_SECTION = -1;

/** One `name=value` as it stands in the header, before sections are joined and decoded. */
export class RawParameter {
  /** In lower case, without the RFC 2231 suffix. */
  name: string;
  section = NO_SECTION;
  isExtended = false;
  /** Unquoted and unfolded. */
  value = '';
  hasValue = true;
  isQuoted = false;
  /** A backslash stood before a letter or digit. The grammar drops it, but it may be a path. */
  hasStrayBackslash = false;
  /** Offset of the first line break inside the value, or -1. */
  foldAt = -1;
  /** Offset of the first character that is not printable ASCII or white space, or -1. */
  rawAt = -1;
  readonly start: number;
  valueStart: number;
  end: number;

  constructor(name: string, start: number) {
    this.name = name;
    this.start = this.valueStart = this.end = start;
  }

  /** A fold between encoded-words is the normal way to write a long value, and does not count. */
  get isFoldedInText(): boolean {
    return this.foldAt >= 0 && !this.value.includes('=?');
  }

  get isPlain(): boolean {
    return !this.isExtended && this.section === NO_SECTION;
  }
}

/** What a parameter says once it is decoded. */
export interface Reading {
  readonly text: string;
  readonly charset: string | undefined;
  readonly language: string | undefined;
  /** False for a best effort, which yields to another form of the same parameter. */
  readonly isSound: boolean;
}

export const plainReading = (text: string): Reading => ({
  text,
  charset: undefined,
  language: undefined,
  isSound: true,
});
