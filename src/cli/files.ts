import { closeSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { describeFileError } from '../attachment/from-file';
import { HeaderError } from '../header-error';
import { UsageError } from './command';

export const STANDARD_INPUT = '-';

const CHUNK_BYTES = 64 * 1024;

// ".msg" is here so that a folder of Outlook files is refused by name instead of passed over.
const MAIL_FILES = [
  '**/*.{eml,mbox,mbx,mime,msg,emlx}',
  '**/{cur,new}/[0-9]*.*',
  '**/.*/{cur,new}/[0-9]*.*',
  '**/mbox',
];
const GLOB_OPTIONS = {
  ignore: ['**/node_modules/**'],
  expandDirectories: false,
  caseSensitiveMatch: false,
};

export interface FoundFiles {
  readonly files: string[];
  /** The folders and patterns that hold no mail. */
  readonly unmatched: string[];
}

/** Expands folders and globs. A path that is neither stays, so that reading it says what is wrong. */
export function findFiles(paths: readonly string[]): FoundFiles {
  if (paths.length === 0 && process.stdin.isTTY) {
    throw new UsageError('Give a file, a folder or a glob, or pipe a message in. See --help.');
  }
  const files = new Map<string, string>();
  const unmatched: string[] = [];
  for (const path of paths.length === 0 ? [STANDARD_INPUT] : paths) {
    const matches = expand(path);
    if (matches.length === 0) unmatched.push(path);
    for (const match of matches) files.set(resolve(match), match);
  }
  return { files: [...files.values()], unmatched };
}

function expand(path: string): string[] {
  if (path === STANDARD_INPUT) return [path];
  const stats = statOf(path);
  if (stats?.isDirectory()) {
    return globSync(MAIL_FILES, { ...GLOB_OPTIONS, cwd: path })
      .sort()
      .map((file) => join(path, file));
  }
  if (stats || !isDynamicPattern(path)) return [path];
  const pattern = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  return globSync(pattern, { ...GLOB_OPTIONS, absolute: /^(?:[A-Za-z]:)?\//.test(pattern) }).sort();
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const displayName = (file: string): string => (file === STANDARD_INPUT ? '<stdin>' : file);

export const readChunks = (file: string): AsyncIterable<Buffer> =>
  file === STANDARD_INPUT ? process.stdin : readFile(file);

const readBuffer = Buffer.allocUnsafe(CHUNK_BYTES);

/** Reads synchronously, because a stream costs more than checking a small message does. */
async function* readFile(file: string): AsyncGenerator<Buffer> {
  const descriptor = openSync(file, 'r');
  try {
    for (let length; (length = readSync(descriptor, readBuffer)) > 0;) {
      yield Buffer.from(readBuffer.subarray(0, length));
      // V8 frees used buffers between turns of the event loop; without one, 30 MB more pile up.
      await setImmediate();
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Says why a file failed. Any other error is a bug, and is thrown on. */
export function describeFailure(error: unknown): string {
  if (error instanceof HeaderError || error instanceof UsageError) return error.message;
  if (error instanceof Error && 'syscall' in error) {
    return `It cannot be read or written: ${describeFileError(error)}.`;
  }
  throw error;
}
