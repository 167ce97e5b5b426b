import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describeFileError } from '../attachment/from-file';
import { quote } from '../printable';
import { UsageError } from './command';

/**
 * Writes a file beside the target and renames it into place, so that a failure leaves the target
 * as it was. `isWanted` is asked once the content is complete.
 */
export async function writeAtomically(
  path: string,
  content: AsyncIterable<Buffer>,
  isWanted: () => boolean,
): Promise<void> {
  // Through a link, it is the file that is replaced and not the link.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  if (existing?.isDirectory()) {
    throw new UsageError(`${quote(path)} cannot be written: it is a folder.`);
  }
  // A device or a pipe, such as /dev/null, must be written to and never replaced.
  if (existing && !existing.isFile()) return writeFile(target, content);

  const temporary = join(dirname(target), `.attachment-headers-${randomUUID()}.tmp`);
  const file = await open(temporary, 'wx', existing ? 0o600 : 0o666).catch((error: unknown) => {
    throw new UsageError(
      `${quote(path)} cannot be written: ${describeFileError(error).replace('such file', 'such folder')}.`,
    );
  });
  // The temporary file holds mail, and must not outlive an interrupted run.
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', onSignal).once('SIGTERM', onSignal);
  try {
    await writeFile(file, content);
    if (!isWanted()) return;
    if (existing) {
      // Only a privileged user may give a file away, and nobody else needs to.
      await file.chown(existing.uid, existing.gid).catch(() => undefined);
      await file.chmod(existing.mode);
    }
    await file.sync();
    await file.close();
    await rename(temporary, target);
  } finally {
    await file.close();
    rmSync(temporary, { force: true });
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
  }
}
