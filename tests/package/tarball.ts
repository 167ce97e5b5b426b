import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../support/cli';
import { scratchFolder } from '../support/scratch';

export const INSTALL_TIME = 900_000;

export function tarball() {
  const folder = scratchFolder();
  const output = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  return join(folder, output.trim().split('\n').at(-1));
}
