import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '../support/scratch';

export const SLOW = 600_000;

const at = (file) => join(__dirname, 'readers', file);
const JARS = '/usr/share/java/jakarta-mail.jar:/usr/share/java/jakarta-activation.jar';

/** Each is given a folder of messages, and prints the name of each one's last part as a JSON line. */
export const READERS = {
  thunderbird: { title: 'Thunderbird', command: ['python3', at('thunderbird.py')] },
  'mime-tools': { title: 'MIME::Tools', command: ['perl', at('mime-tools.pl')] },
  gmime: { title: 'GMime', command: ['/usr/bin/python3', at('gmime.py')] },
  python: { title: 'CPython, `policy.default`', command: ['python3', at('python.py'), 'default'] },
  'python-compat32': {
    title: 'CPython, `compat32`',
    command: ['python3', at('python.py'), 'compat32'],
  },
  jakarta: { title: 'Jakarta Mail', command: ['java', '-cp', JARS, at('Jakarta.java')] },
  go: { title: 'Go', command: ['go', 'run', at('go-mime.go')] },
  'ruby-mail': { title: 'Ruby mail', command: ['ruby', '-W0', at('ruby-mail.rb')] },
  'php-mailparse': { title: 'PHP mailparse', command: ['php', at('mailparse.php')] },
  mailparser: { title: 'mailparser', command: [process.execPath, at('node.cjs'), 'mailparser'] },
  'postal-mime': {
    title: 'postal-mime',
    command: [process.execPath, at('node.cjs'), 'postal-mime'],
  },
};

export const MAIN_READERS = ['thunderbird', 'mime-tools'];

export const UTF8_ENV = { ...process.env, LANG: 'C.UTF-8', LC_ALL: 'C.UTF-8' };

/** For each message, the name that each reader gives its last part. A missing reader is an error. */
export async function readNames(messages, readers = Object.keys(READERS)) {
  const files = messages.map((message, index) => [
    `${String(index).padStart(6, '0')}.eml`,
    message,
  ]);
  const folder = scratchFolder(Object.fromEntries(files));
  const names = messages.map(() => ({}));
  for (const reader of readers) {
    const [program, ...args] = READERS[reader].command;
    const { stdout, stderr } = await promisify(execFile)(program, [...args, folder], {
      env: UTF8_ENV,
      maxBuffer: Infinity,
    });
    const lines = stdout.trimEnd().split('\n');
    if (lines.length !== messages.length) {
      throw new Error(
        `${reader} answered ${lines.length} of ${messages.length} messages.\n${stderr}`,
      );
    }
    lines.forEach((line, index) => (names[index][reader] = JSON.parse(line)));
  }
  return names;
}

/** One line for each wrong reading among cases of `{ name, message }`. */
export async function misreadings(cases, readers) {
  const read = await readNames(
    cases.map(({ message }) => message),
    readers,
  );
  return cases.flatMap(({ name }, index) =>
    Object.entries(read[index])
      .filter(([, got]) => got !== name)
      .map(([reader, got]) => `${reader} read ${JSON.stringify(name)} as ${JSON.stringify(got)}`),
  );
}
