import fs from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface FileFacts {
  readonly name: string;
  readonly stats: fs.Stats;
}

export const pathOfUrl = (href: string): string => fileURLToPath(href);

export const readFileFacts = async (path: string): Promise<FileFacts> => ({
  name: basename(path),
  // Importing "node:fs/promises" would load it at start-up, for every caller.
  stats: await fs.promises.stat(path),
});
