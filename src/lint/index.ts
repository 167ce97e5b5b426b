export type { Finding, Severity } from './finding';
export { createFixStream, fixMessage, type FixReport, type FixResult } from './fix';
export type { MessageSource } from './input';
export { lintMessage, streamFindings } from './lint';
export type { FixOptions, LintOptions } from './options';
export type { RuleId } from './rules';
