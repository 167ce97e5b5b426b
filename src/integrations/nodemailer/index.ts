import { checkFlag, checkObject, HeaderError, wrongType } from '../../header-error';
import { lazy } from '../../lazy';
import type { Finding } from '../../lint/finding';
import type * as Linter from '../../lint/lint';
import { toSettings, type LintOptions } from '../../lint/options';
import { findingsText } from '../../lint/reporters/text';
import { finishedMessage } from './finished-message';
import { allNodes, type MimeNode } from './mime-node';
import { rewriteNode, type RewriteOptions } from './rewrite-node';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- mailsplit loads only for those who lint
const linter = lazy(() => require('../../lint/lint') as typeof Linter);

export interface PluginOptions extends RewriteOptions, LintOptions {
  /**
   * Lint the finished message. `true` fails the send on any error. A function is given the
   * findings, if there are any, and the send goes on unless it throws.
   */
  readonly lint?:
    boolean | ((findings: Finding[], mail: { readonly messageId: string }) => unknown);
}

/** Fits `transporter.use` in every nodemailer version, without needing nodemailer's types. */
type StreamPlugin = (
  mail: { readonly data: object; readonly message: object },
  done: (error?: Error | null) => void,
) => void;

/** The send was stopped because the message has lint errors. */
export class LintError extends HeaderError {
  override readonly name: string = 'LintError';
  readonly findings: readonly Finding[];

  constructor(findings: readonly Finding[]) {
    super(
      'lint-failed',
      `The message was not sent, because of its attachment headers:\n${findingsText(findings)}`,
    );
    this.findings = findings;
  }
}

/** For `transporter.use('stream', ...)`: gives every attachment the coordinator's headers. */
export function attachmentHeadersPlugin(options: PluginOptions = {}): StreamPlugin {
  checkOptions(options);
  return (mail, done) => {
    prepare(mail.message as MimeNode | null, mail.data as Record<string, unknown>, options).then(
      // Outside the promise, so that a throw further down is not turned into a rejection.
      () => setImmediate(done),
      (error: unknown) => setImmediate(done, error as Error),
    );
  };
}

/** Bad options fail when the plugin is made, and not at the first send. */
function checkOptions(options: PluginOptions): void {
  checkObject('options', options);
  checkFlag('sanitize', options.sanitize);
  toSettings(options);
  const { description, lint } = options;
  if (!['undefined', 'boolean', 'string', 'function'].includes(typeof description)) {
    throw wrongType('description', 'true, false, a string or a function', description);
  }
  if (!['undefined', 'boolean', 'function'].includes(typeof lint)) {
    throw wrongType('lint', 'true, false or a function', lint);
  }
}

async function prepare(
  root: MimeNode | null,
  data: Record<string, unknown>,
  options: PluginOptions,
): Promise<void> {
  if (!root) {
    throw new HeaderError(
      'invalid-argument',
      "The plugin ran before the message was built. Register it with use('stream', ...).",
    );
  }
  for (const node of allNodes(root)) rewriteNode(node, options);
  const { lint } = options;
  if (!lint) return;

  const findings = await linter().lintMessage(await finishedMessage(root, data), options);
  if (typeof lint === 'function') {
    if (findings.length > 0) await lint(findings, { messageId: root.messageId() });
  } else if (findings.some(({ severity }) => severity === 'error')) {
    throw new LintError(findings);
  }
}
