import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { devDependencies } from '../../package.json';
import { attachmentHeaders } from '../../src';
import { ROOT } from '../support/cli';
import { messageWith, UNQUOTED_BLOCK } from '../support/mail';
import { scratchFolder } from '../support/scratch';

const NAME = 'Größenänderung für die Übergangslösung der Geschäftsführung.pdf';
const ENTRIES = {
  'attachment-headers': 'attachmentHeaders',
  'attachment-headers/lint': 'lintMessage',
  'attachment-headers/nodemailer': 'attachmentHeadersPlugin',
  'attachment-headers/jest': 'matchers',
};

function tarball() {
  const folder = scratchFolder();
  const output = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  return join(folder, output.trim().split('\n').at(-1));
}

describe.each([
  ['the tarball', tarball],
  ['the last commit, by its git URL', () => `git+${pathToFileURL(ROOT)}`],
])('installed in an empty folder from %s', (_, specifier) => {
  const cwd = scratchFolder({ 'package.json': '{}', 'a.eml': messageWith(UNQUOTED_BLOCK) });
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

  beforeAll(
    () => void run('npm', 'install', specifier(), `@types/node@${devDependencies['@types/node']}`),
    900_000,
  );

  test('the command builds and fixes', () => {
    expect(run('npx', '--no', 'attachment-headers', 'build', NAME)).toBe(
      String(attachmentHeaders({ filename: NAME })),
    );
    expect(run('npx', '--no', 'attachment-headers', 'fix', 'a.eml')).toContain(
      'filename="a b.pdf"',
    );
  });

  test.each(Object.entries(ENTRIES))(
    'import and require give the same %s, with no peer installed',
    (entry, name) => {
      const script = `import('${entry}').then((module) => console.log(module.${name} !== undefined && module.${name} === require('${entry}').${name}))`;
      expect(run('node', '-e', script)).toBe('true\n');
    },
  );

  test.each(['attachment-headers', 'attachment-headers/nodemailer'])(
    '%s loads no table and no splitter',
    (entry) => {
      const loaded = run('node', '-p', `require('${entry}'), Object.keys(require.cache).join()`);
      expect(loaded).toContain('coordinator');
      expect(loaded).not.toMatch(/iconv-lite|mime-db|mailsplit/);
      if (entry === 'attachment-headers') expect(loaded).not.toContain('/lint/');
    },
  );

  test('the declarations compile with no peer installed', () => {
    writeFileSync(
      join(cwd, 'use.mts'),
      Object.entries(ENTRIES)
        .map(([entry, name]) => `export { ${name} } from '${entry}';\n`)
        .join(''),
    );
    const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--types', 'node'];
    expect(run('node', require.resolve('typescript/bin/tsc'), ...flags, 'use.mts')).toBe('');
  });
});
