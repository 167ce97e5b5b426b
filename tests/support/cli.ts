import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './scratch';

export const ROOT = join(__dirname, '../..');
export const MAIN = join(ROOT, 'dist/cli/main.js');

/** Runs the built command. */
export function cli(args, { cwd, input = '', env } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    cwd,
    input,
    env: { PATH: process.env.PATH, ...env },
    maxBuffer: Infinity,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

export const IS_ROOT = process.getuid?.() === 0;
export const NOBODY = 65534;

/** Permissions do not bind root, so as root this runs a copy of the command as another user. */
export function cliAsNobody(args, cwd) {
  if (!IS_ROOT) return cli(args, { cwd });
  const copy = scratchFolder();
  chmodSync(copy, 0o755);
  for (const path of [
    'dist',
    'package.json',
    ...['tinyglobby', 'fdir', 'picomatch'].map((name) => `node_modules/${name}`),
  ]) {
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  }
  // Node itself may be in root's home, so it starts as root and then steps down.
  const stepDown = `data:text/javascript,process.setgroups([]);process.setgid(${NOBODY});process.setuid(${NOBODY})`;
  return spawnSync(
    process.execPath,
    ['--import', stepDown, join(copy, 'dist/cli/main.js'), ...args],
    { cwd, encoding: 'utf8' },
  );
}
