import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkString, HeaderError } from '../header-error';
import { isWritableDate } from '../headers/dates';
import { printable, quote } from '../printable';
import type { Attachment } from './attachment';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EACCES', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
]);

/** Says in plain words why the file system refused. */
export function describeFileError(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES.get(code) ?? printable(message);
}

/** The base name, size and dates of a file, ready for `attachmentHeaders`. */
export async function attachmentFromFile(path: string | URL): Promise<Attachment> {
  const file = path instanceof URL ? fileURLToPath(path) : checkString('path', path);
  const refuse = (reason: string, cause?: unknown): HeaderError =>
    new HeaderError(
      'unreadable-file',
      `path ${quote(file)} cannot be attached: ${reason}. Give the path of a file.`,
      { cause },
    );
  let stats: Stats;
  try {
    stats = await stat(file);
  } catch (error) {
    throw refuse(describeFileError(error), error);
  }
  if (!stats.isFile()) {
    throw refuse(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  }
  return {
    filename: basename(file),
    size: stats.size,
    // A file system that keeps no birth time reports 1970.
    creationDate: stats.birthtimeMs > 0 ? writable(stats.birthtime) : undefined,
    modificationDate: writable(stats.mtime),
    readDate: writable(stats.atime),
  };
}

const writable = (date: Date): Date | undefined => (isWritableDate(date) ? date : undefined);
