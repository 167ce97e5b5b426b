import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

/** Each fenced block in a language, with the `text` block that follows it at once as its output. */
export const blocksIn = (language) =>
  PAGES.flatMap((page) =>
    [
      ...textOf(page).matchAll(
        new RegExp(
          `^\`\`\`${language}\\n([^]*?)^\`\`\`\\n(?:\\n\`\`\`text\\n([^]*?)^\`\`\`\\n)?`,
          'gm',
        ),
      ),
    ].map(([, code, output = ''], index) => ({ page, index, code, output })),
  );
