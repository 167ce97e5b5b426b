import { lintWith } from '../lint/lint';
import { toSettings } from '../lint/options';
import { githubReporter } from '../lint/reporters/github';
import { jsonReporter } from '../lint/reporters/json';
import type { Reporter } from '../lint/reporters/reporter';
import { sarifReporter } from '../lint/reporters/sarif';
import { textReporter } from '../lint/reporters/text';
import { quote } from '../printable';
import { parseArguments, UsageError, version } from './command';
import { findFiles } from './files';
import { LINT_FLAGS, LINT_FLAGS_HELP, lintOptionsOf, maxWarningsOf } from './lint-flags';
import { hasColour } from './output';
import { RunReport } from './run-report';

export const help = `Usage: attachment-headers lint [PATH...] [options]

Checks the attachment headers of saved messages. A PATH is a message, an mbox
file, a folder, a quoted glob, or - for standard input (the default).

Options:
  --format FORMAT          text (default), json, github or sarif
${LINT_FLAGS_HELP}
Exit code: 0 if clean; 1 on errors or too many warnings; 2 on bad usage,
unreadable input, or when nothing matched.
`;

const FLAGS = { ...LINT_FLAGS, format: { type: 'string', default: 'text' } } as const;

const REPORTERS = new Map<string, () => Reporter>([
  ['text', () => textReporter(hasColour(process.stdout))],
  ['json', jsonReporter],
  ['github', githubReporter],
  ['sarif', () => sarifReporter(version())],
]);

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS);
  const settings = toSettings(lintOptionsOf(values));
  const maxWarnings = maxWarningsOf(values);
  const reporter = REPORTERS.get(values.format)?.();
  if (!reporter) {
    throw new UsageError(
      `--format ${quote(values.format)} is unknown. Use text, json, github or sarif.`,
    );
  }

  const report = new RunReport(findFiles(positionals), reporter, process.stdout);
  await report.forEachFile(async (file, chunks) => {
    for await (const finding of lintWith(chunks, settings)) await report.add(file, finding);
  });
  return report.end(maxWarnings);
}
