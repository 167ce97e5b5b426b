import { quote } from './printable';
import type { DefectCode } from './syntax/defects';

/** Why a call failed. Strict parsing throws with the code of the first defect. */
export type ErrorCode =
  | DefectCode
  | 'empty-filename'
  | 'header-too-large'
  | 'invalid-argument'
  | 'invalid-fallback'
  | 'invalid-media-type'
  | 'lint-failed'
  | 'lone-surrogate'
  | 'nested-too-deep'
  | 'not-a-message'
  | 'too-long'
  | 'too-many-parts'
  | 'unencodable-character'
  | 'unknown-mode'
  | 'unknown-profile'
  | 'unknown-rule'
  | 'unreadable-file';

/** Input that cannot be written or read. Branch on `code`; the message is for people. */
export class HeaderError extends Error {
  override readonly name: string = 'HeaderError';
  readonly code: ErrorCode;
  /** Where strict parsing stopped. */
  readonly offset?: number;

  constructor(code: ErrorCode, message: string, details?: { offset?: number; cause?: unknown }) {
    super(message, details);
    this.code = code;
    if (details?.offset !== undefined) this.offset = details.offset;
  }
}

/** Describes a rejected value without running any of its code. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'symbol') return 'a symbol';
  if (typeof value === 'bigint') return `the BigInt ${value}n`;
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function wrongType(field: string, expected: string, value: unknown): HeaderError {
  return new HeaderError(
    'invalid-argument',
    `${field} must be ${expected}, not ${describeValue(value)}.`,
  );
}

export function checkString(field: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongType(field, 'a string', value);
  return value;
}

export function checkFlag(field: string, value: unknown): boolean {
  if (value === undefined) return false;
  if (typeof value !== 'boolean') throw wrongType(field, 'true or false', value);
  return value;
}

export function checkObject(field: string, value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw wrongType(field, 'an object', value);
  }
}
