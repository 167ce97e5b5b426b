import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The release that start-up and the walk are measured against. */
export const RELEASE = 'ecc2b14';

/** A temporary folder, removed when the benchmark ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'attachment-headers-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

let built;

/** Builds that release from git, with this checkout's node_modules, and gives its folder. */
export function releaseFolder() {
  if (built) return built;
  built = scratchFolder();
  const input = execFileSync('git', ['archive', RELEASE, 'package.json', 'tsconfig.json', 'src']);
  execFileSync('tar', ['-x', '-C', built], { input });
  symlinkSync(resolve('node_modules'), join(built, 'node_modules'));
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck', '-p', built]);
  return built;
}
