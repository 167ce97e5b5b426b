import { exec } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { simpleParser } from 'mailparser';
import { lintMessage } from '../../src/lint';
import { MAIN, ROOT } from '../support/cli';
import { CLEAN_BLOCK, messageWith, UNQUOTED_BLOCK } from '../support/mail';
import { scratchFolder } from '../support/scratch';
import { startSmtpServer } from '../support/smtp';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

/** Each fenced block in a language, with the `text` block that follows it at once as its output. */
const blocksIn = (language) =>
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

/** The files that the examples speak of. */
const FILES = {
  'package.json': '{}',
  'Übersicht März.pdf': '%PDF-1.7 '.repeat(30),
  'order.eml': messageWith(UNQUOTED_BLOCK),
  'sent/welcome.eml': messageWith(CLEAN_BLOCK),
};

/** A project that has this package and its peers installed. */
function project() {
  const cwd = scratchFolder(FILES);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/attachment-headers'));
  for (const name of ['nodemailer', 'mimetext']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  const run = async (command, env) => {
    const line = command.replaceAll('npx attachment-headers', `node "${MAIN}"`);
    const result = await promisify(exec)(line, {
      cwd,
      env: { PATH: process.env.PATH, ...env },
    }).catch((error) => error);
    return {
      status: result.code ?? 0,
      printed: (result.stdout + result.stderr).replaceAll('\r\n', '\n'),
    };
  };
  return { cwd, run };
}

async function expectRightAttachment(message) {
  expect(await lintMessage(message)).toEqual([]);
  const { attachments } = await simpleParser(message);
  expect(attachments.map(({ filename, content }) => [filename, String(content)])).toEqual([
    ['Übersicht März.pdf', FILES['Übersicht März.pdf']],
  ]);
}

test.each(blocksIn('js'))(
  'example $index of $page does what the page says',
  async ({ code, output }) => {
    const { cwd, run } = project();
    if (code.includes('attachment-headers/jest')) {
      writeFileSync(join(cwd, 'example.test.js'), code);
      expect(await run(`node "${require.resolve('jest/bin/jest')}"`)).toEqual({
        status: 0,
        printed: expect.stringContaining('1 passed'),
      });
      return;
    }
    const buildsMessage = code.includes('const raw =');
    writeFileSync(
      join(cwd, 'example.mjs'),
      buildsMessage ? `${code}(await import('node:fs')).writeFileSync('raw.eml', raw);` : code,
    );
    const server = await startSmtpServer();
    const result = await run('node example.mjs', {
      SMTP_URL: `smtp://127.0.0.1:${server.address.port}?name=localhost`,
    }).finally(server.close);
    expect(result).toEqual({ status: 0, printed: output });
    if (buildsMessage) await expectRightAttachment(readFileSync(join(cwd, 'raw.eml')));
    if (code.includes('SMTP_URL')) await expectRightAttachment(server.received[0]);
  },
);

test.each(blocksIn('console'))(
  'session $index of $page prints what the page says',
  async ({ code }) => {
    const { run } = project();
    for (const step of code.split(/^\$ /m).slice(1)) {
      const [command, ...lines] = step.split('\n');
      expect((await run(command)).printed).toBe(lines.join('\n'));
    }
  },
);

test.each(blocksIn('yaml'))(
  'the CI recipe of $page passes clean mail and stops faulty mail',
  async ({ code }) => {
    const { cwd, run } = project();
    const [, command] = /run: (npx attachment-headers .*)/.exec(code);
    expect((await run(command)).status).toBe(0);
    writeFileSync(join(cwd, 'sent/order.eml'), FILES['order.eml']);
    expect(await run(command)).toEqual({
      status: 1,
      printed: expect.stringContaining('::error file=sent/order.eml'),
    });
  },
);

test('every link between pages leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https:|#)([^)#]+)/g)].map(([, target]) =>
      join(ROOT, dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(0);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
