import { EmptyMultipartWatch } from './empty-multipart';
import type { Finding } from './finding';
import { withInput, type MailInput, type MessageSource } from './input';
import { toSettings, type LintOptions, type Settings } from './options';
import { review } from './review';
import { walk } from './walk';

/** Finds what is wrong with the attachment headers of a message, or of each message of an mbox. */
export async function lintMessage(
  source: MessageSource,
  options?: LintOptions,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for await (const finding of streamFindings(source, options)) findings.push(finding);
  return findings;
}

/** `lintMessage` one finding at a time, for input whose findings would not fit in memory. */
export function streamFindings(
  source: MessageSource,
  options?: LintOptions,
): AsyncIterable<Finding> {
  return lintWith(source, toSettings(options));
}

export function lintWith(source: MessageSource, settings: Settings): AsyncIterable<Finding> {
  return withInput(source, (input) => lintInput(input, settings));
}

async function* lintInput(input: MailInput, settings: Settings): AsyncGenerator<Finding> {
  const watch = new EmptyMultipartWatch(settings);
  for await (const { parts } of walk(input, settings.fallbackCharset)) {
    for (const part of parts) {
      for (const finding of watch.next(part)) yield finding;
      for (const finding of review(part, settings).findings) yield finding;
    }
  }
  yield* watch.next();
}
