import { fixWith } from '../lint/fix';
import { toSettings } from '../lint/options';
import { count } from '../lint/reporters/reporter';
import { textReporter } from '../lint/reporters/text';
import { writeAtomically } from './atomic-write';
import { parseArguments, UsageError } from './command';
import { findFiles, STANDARD_INPUT } from './files';
import { LINT_FLAGS, LINT_FLAGS_HELP, lintOptionsOf, maxWarningsOf } from './lint-flags';
import { hasColour, print } from './output';
import { RunReport } from './run-report';

export const help = `Usage: attachment-headers fix [FILE] [--output PATH] [options]
       attachment-headers fix --write PATH... [options]

Rewrites the faulty attachment headers of a message or an mbox file, and keeps
every other byte. The result goes to standard output, and what is still wrong
to standard error.

Options:
  -o, --output PATH        write the result to a file
  --write                  replace each file that needs it, atomically
  --force                  fix under a DKIM signature too, which breaks it
${LINT_FLAGS_HELP}
Exit code: as for lint, on what is still wrong.
`;

const FLAGS = {
  ...LINT_FLAGS,
  output: { type: 'string', short: 'o' },
  write: { type: 'boolean' },
  force: { type: 'boolean' },
} as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, FLAGS);
  const settings = toSettings({ ...lintOptionsOf(values), force: values.force });
  const maxWarnings = maxWarningsOf(values);
  const found = findFiles(positionals);
  if (values.write && values.output !== undefined) {
    throw new UsageError('Give --write or --output, not both.');
  }
  if (values.write && found.files.includes(STANDARD_INPUT)) {
    throw new UsageError('--write needs files: standard input cannot be replaced.');
  }
  if (!values.write && found.files.length > 1) {
    throw new UsageError(
      'Several files can only be fixed in place. Add --write, or give one file.',
    );
  }

  const report = new RunReport(found, textReporter(hasColour(process.stderr)), process.stderr);
  let fixedInAll = 0;
  await report.forEachFile(async (file, chunks) => {
    let fixed = 0;
    async function* output(): AsyncGenerator<Buffer> {
      for await (const step of fixWith(chunks, settings)) {
        fixed += step.fixed.length;
        for (const finding of step.remaining) await report.add(file, finding);
        yield step.output;
      }
    }
    const target = values.write ? file : (values.output ?? STANDARD_INPUT);
    if (target === STANDARD_INPUT) for await (const bytes of output()) await print(bytes);
    else await writeAtomically(target, output(), () => !values.write || fixed > 0);
    fixedInAll += fixed;
  });
  const { errors, warnings, files, failures } = report.totals;
  if (files > failures) {
    await print(
      `${errors + warnings > 0 ? '\n' : ''}Fixed ${count(fixedInAll, 'problem')}.\n`,
      process.stderr,
    );
  }
  return report.end(maxWarnings);
}
