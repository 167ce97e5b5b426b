import { checkProfile } from '../headers/checks';
import type { LintOptions } from '../lint/options';
import { parsePairs, parseWholeNumber, type Arguments } from './command';

/** The flags that "lint" and "fix" share. */
export const LINT_FLAGS = {
  rule: { type: 'string', multiple: true },
  profile: { type: 'string' },
  smtputf8: { type: 'boolean' },
  'fallback-charset': { type: 'string' },
  'max-warnings': { type: 'string' },
} as const;

export const LINT_FLAGS_HELP = `  --rule ID=LEVEL          set a rule to off, warning or error; may be repeated
  --profile PROFILE        accept and write compatible (default), strict or legacy
  --smtputf8               allow raw UTF-8 in headers
  --fallback-charset NAME  the charset of raw bytes that are not UTF-8
  --max-warnings N         exit 1 with more than N warnings
`;

type Values = Arguments<typeof LINT_FLAGS>['values'];

export function lintOptionsOf(values: Values): LintOptions {
  return {
    rules: parsePairs('rule', values.rule),
    profile: checkProfile(values.profile),
    smtputf8: values.smtputf8,
    fallbackCharset: values['fallback-charset'],
  };
}

export const maxWarningsOf = (values: Values): number =>
  parseWholeNumber('max-warnings', values['max-warnings']) ?? Infinity;
