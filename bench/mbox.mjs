// The command's time and peak memory on 1 GB mbox files.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { message, names, printTable } from './samples.mjs';

const SEPARATOR = Buffer.from('From a@example.com Mon Mar  2 09:30:00 2026\r\n');
const PRINT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

const withFault = (mail) =>
  Buffer.from(mail.toString().replace('Content-Description:', 'Content-Description: body'));

function measure(file, title, messages) {
  const descriptor = openSync(file, 'w');
  let count = 0;
  for (let bytes = 0; bytes < 1e9; count++) {
    bytes +=
      writeSync(descriptor, SEPARATOR) + writeSync(descriptor, messages[count % messages.length]);
  }
  closeSync(descriptor);
  const start = performance.now();
  const args = ['--import', PRINT_PEAK, 'dist/cli/main.js', 'lint', file, '--format', 'json'];
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return [
    title,
    count,
    `${((performance.now() - start) / 1000).toFixed(0)} s`,
    `${Math.round((Number(stderr) * 1024) / 1e6)} MB`,
  ];
}

const folder = mkdtempSync(join(tmpdir(), 'attachment-headers-bench-'));
try {
  const file = join(folder, 'large.mbox');
  const small = names(1000).map((name) => message([name], 4000));
  printTable(
    ['1 GB mbox of', 'messages', 'time', 'peak memory'],
    [
      measure(file, '5 MB messages', [message(names(1), 5e6)]),
      measure(file, '100 kB messages', [message(names(1), 1e5)]),
      measure(file, '5 kB messages', small),
      measure(file, '5 kB messages, each with a finding', small.map(withFault)),
    ],
  );
} finally {
  rmSync(folder, { recursive: true });
}
