import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attachmentHeaders } from '../../src';
import { textOf } from '../docs/pages';
import { ROOT } from '../support/cli';
import { messageWith, UNQUOTED_BLOCK } from '../support/mail';
import { scratchFolder } from '../support/scratch';
import { INSTALL_TIME, tarball } from './tarball';

const NAME = 'Größenänderung für die Übergangslösung der Geschäftsführung.pdf';
const ENTRIES = {
  'attachment-headers': 'attachmentHeaders',
  'attachment-headers/message': 'listAttachments',
  'attachment-headers/lint': 'lintMessage',
  'attachment-headers/nodemailer': 'attachmentHeadersPlugin',
  'attachment-headers/jest': 'matchers',
};

describe.each([
  ['the tarball', tarball],
  ['the last commit, by its git URL', () => `git+${pathToFileURL(ROOT)}`],
])('installed in an empty folder from %s', (_, specifier) => {
  const cwd = scratchFolder({ 'package.json': '{}', 'a.eml': messageWith(UNQUOTED_BLOCK) });
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

  beforeAll(() => void run('npm', 'install', specifier()), INSTALL_TIME);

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

  test('every entry throws the one HeaderError', () => {
    const script = `import('attachment-headers/lint').then(({ lintMessage }) => lintMessage('')).catch((error) => console.log(error instanceof require('attachment-headers').HeaderError))`;
    expect(run('node', '-e', script)).toBe('true\n');
  });

  test.each(['attachment-headers', 'attachment-headers/nodemailer'])(
    '%s loads no other package',
    (entry) => {
      const loaded = run(
        'node',
        '-p',
        `require('${entry}'), Object.keys(require.cache).join('\\n')`,
      );
      expect(new Set(loaded.match(/(?<=node_modules.)[^/\\]+/g))).toEqual(
        new Set(['attachment-headers']),
      );
    },
  );

  test('the manual and the schema are there', () => {
    const links = textOf('README.md').match(/(?<=\]\()docs[^)#]+/g);
    const isMissing = (path) => !existsSync(join(cwd, 'node_modules/attachment-headers', path));
    expect([...links, 'docs/config.schema.json'].filter(isMissing)).toEqual([]);
  });
});
