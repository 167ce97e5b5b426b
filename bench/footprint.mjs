import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { median, printTable } from './samples.mjs';

function importMilliseconds(entry) {
  const script = `const start = performance.now(); require('${entry}'); console.log(performance.now() - start)`;
  return median(
    Array.from({ length: 11 }, () => Number(execFileSync(process.execPath, ['-e', script]))),
  );
}

function bytesIn(folder) {
  const sizes = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .map((entry) =>
      entry.isDirectory()
        ? bytesIn(join(folder, entry.name))
        : statSync(join(folder, entry.name)).size,
    );
  return sizes.reduce((sum, size) => sum + size, 0);
}

export function printFootprint() {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const dependencies = Object.keys(packages).filter(
    (path) => path !== '' && !packages[path].dev && !packages[path].devOptional,
  );
  const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;
  printTable(
    ['footprint', 'measured'],
    [
      ...['attachment-headers', 'attachment-headers/lint'].map((entry) => [
        `import \`${entry}\``,
        `${importMilliseconds(entry).toFixed(0)} ms`,
      ]),
      ['this package, installed', kilobytes(bytesIn('dist'))],
      [
        `its ${dependencies.length} dependencies`,
        kilobytes(dependencies.reduce((sum, path) => sum + bytesIn(path), 0)),
      ],
    ],
  );
}
