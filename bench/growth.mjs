// Time and memory on hostile input. Each cell is a process of its own, with a 128 MB heap.
import { execFileSync } from 'node:child_process';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { ContentDisposition, HeaderError } from 'attachment-headers';
import { createFixStream } from 'attachment-headers/lint';
import { HOSTILE_INPUTS } from './hostile-inputs.mjs';
import { printTable } from './samples.mjs';

/** Fixing does all that linting does, and more. */
const fix = (source) =>
  pipeline(
    typeof source === 'string' ? [source] : source,
    createFixStream(),
    new Writable({ write: (_, __, done) => done() }),
  );

async function measure({ header, message }, size) {
  const value = header?.(size);
  let best = Infinity;
  let note = '';
  for (let run = 0; run < 5; run++) {
    const source = header
      ? `Content-Type: a/b\r\nContent-Disposition: ${value}\r\n\r\n`
      : message(size);
    const start = performance.now();
    try {
      if (header) ContentDisposition.parse(value);
      await fix(source);
    } catch (error) {
      if (!(error instanceof HeaderError)) throw error;
      note = 'refused in ';
    }
    best = Math.min(best, performance.now() - start);
  }
  return `${note}${best.toFixed(best < 10 ? 1 : 0)} ms, ${Math.round((process.resourceUsage().maxRSS * 1024) / 1e6)} MB`;
}

const [name, size] = process.argv.slice(2);
if (name) {
  console.log(await measure(HOSTILE_INPUTS[name], Number(size)));
} else {
  const cell = (...args) =>
    execFileSync(
      process.execPath,
      ['--max-old-space-size=128', fileURLToPath(import.meta.url), ...args],
      { encoding: 'utf8' },
    ).trim();
  printTable(
    ['input', 'usual', 'ten times', 'under the limit', 'past the limit'],
    Object.entries(HOSTILE_INPUTS).map(([name, { sizes, unit, header }]) => [
      header ? name : `${name} (${sizes.join(' / ')} ${unit})`,
      ...sizes.map((size) => cell(name, String(size))),
    ]),
  );
}
