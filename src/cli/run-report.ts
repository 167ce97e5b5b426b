import type { Finding } from '../lint/finding';
import { count, type Reporter, type Totals } from '../lint/reporters/reporter';
import { EXIT } from './command';
import { describeFailure, displayName, readChunks, type FoundFiles } from './files';
import { print, printError } from './output';
import { Progress } from './progress';

/** One run over many files: it prints as it goes, keeps the totals, and knows the exit code. */
export class RunReport {
  readonly totals: Totals = { files: 0, errors: 0, warnings: 0, fixable: 0, failures: 0 };
  private readonly found: FoundFiles;
  private readonly reporter: Reporter;
  private readonly stream: NodeJS.WriteStream;
  private readonly progress: Progress;

  constructor(found: FoundFiles, reporter: Reporter, stream: NodeJS.WriteStream) {
    this.found = found;
    this.reporter = reporter;
    this.stream = stream;
    this.progress = new Progress(found.files.length, process.stderr);
  }

  /** Runs `handle` on each file. One that fails is reported, and does not stop the rest. */
  async forEachFile(
    handle: (file: string, chunks: AsyncIterable<Buffer>) => Promise<void>,
  ): Promise<void> {
    await this.write(this.reporter.start());
    for (const path of this.found.unmatched) {
      this.totals.files++;
      await this.fail(
        path,
        'No mail file matched. In a folder, they are .eml, .mbox, .mbx and .mime files, and Maildir messages.',
      );
    }
    for (const file of this.found.files) {
      this.totals.files++;
      try {
        await handle(file, this.progress.track(readChunks(file)));
      } catch (error) {
        await this.fail(displayName(file), describeFailure(error));
      }
    }
    this.progress.clear();
  }

  async add(file: string, finding: Finding): Promise<void> {
    this.totals[finding.severity === 'error' ? 'errors' : 'warnings']++;
    if (finding.fixable) this.totals.fixable++;
    await this.write(this.reporter.finding(displayName(file), finding));
  }

  /** Prints the totals, and gives the exit code. */
  async end(maxWarnings: number): Promise<number> {
    const { errors, warnings, failures } = this.totals;
    await this.write(this.reporter.end(this.totals));
    if (warnings > maxWarnings) {
      printError(`${count(warnings, 'warning')}, but --max-warnings is ${maxWarnings}.`);
    }
    if (failures > 0) return EXIT.refused;
    return errors > 0 || warnings > maxWarnings ? EXIT.findings : EXIT.clean;
  }

  private async fail(file: string, message: string): Promise<void> {
    this.totals.failures++;
    await this.write(this.reporter.failure(file, message));
    printError(`${file}: ${message}`);
  }

  private write(text: string): Promise<void> {
    this.progress.clear();
    return print(text, this.stream);
  }
}
