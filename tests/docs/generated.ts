import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli';

/** Compares a committed page with what the code gives. `UPDATE_DOCS=1 npm test` writes it instead. */
export function expectCommitted(path, content) {
  if (process.env.UPDATE_DOCS) writeFileSync(join(ROOT, path), content);
  expect(readFileSync(join(ROOT, path), 'utf8')).toBe(content);
}
