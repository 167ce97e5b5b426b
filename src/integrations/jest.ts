import type {} from 'expect';
import { lintMessage } from '../lint/lint';
import type { MessageSource } from '../lint/input';
import type { LintOptions } from '../lint/options';
import { findingsText } from '../lint/reporters/text';

export interface MatcherOptions extends LintOptions {
  /** Fail with more warnings than this. By default only errors fail. */
  readonly maxWarnings?: number;
}

interface AttachmentHeaderMatchers {
  /** Lints a raw message (a string, bytes or a stream). It must be awaited. */
  toHaveValidAttachmentHeaders(options?: MatcherOptions): Promise<void>;
}

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars --
   this is the form in which jest's two sets of types are extended */
declare global {
  namespace jest {
    interface Matchers<R> extends AttachmentHeaderMatchers {}
  }
}
declare module 'expect' {
  interface Matchers<R> extends AttachmentHeaderMatchers {}
}
/* eslint-enable */

/** For `expect.extend`, where `expect` is not a global. Importing this module is otherwise enough. */
export const matchers = {
  async toHaveValidAttachmentHeaders(
    received: unknown,
    options: MatcherOptions = {},
  ): Promise<{ pass: boolean; message: () => string }> {
    const findings = await lintMessage(received as MessageSource, options);
    const warnings = findings.filter((finding) => finding.severity === 'warning').length;
    const pass = warnings === findings.length && warnings <= (options.maxWarnings ?? Infinity);
    const verdict = pass
      ? 'Expected faulty attachment headers, but the message passes.'
      : 'Expected valid attachment headers, but found:';
    return { pass, message: () => `${verdict}\n\n${findingsText(findings)}` };
  },
};

(globalThis as { expect?: { extend(added: typeof matchers): void } }).expect?.extend(matchers);
