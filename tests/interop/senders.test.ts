import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import names from '../../fixtures/names.json';
import { attachmentHeadersPlugin } from '../../src/integrations/nodemailer';
import { fixMessage, lintMessage } from '../../src/lint';
import { ENVELOPE, NODEMAILERS, startSmtpServer } from '../support/smtp';
import { MAIN_READERS, misreadings, SLOW, UTF8_ENV } from './panel';

/** A backslash is a path to the linter, whoever writes it. Quotes have a test of their own. */
const ORDINARY = names.filter((name) => !/["\\]/.test(name));

const mailFor = (filename) => ({
  ...ENVELOPE,
  text: 'See the attachment.',
  attachments: [{ filename, content: 'a' }],
});

const script =
  (program, file, filenames = ORDINARY) =>
  () =>
    JSON.parse(
      execFileSync(program, [join(__dirname, 'writers', file)], {
        input: JSON.stringify(filenames),
        env: UTF8_ENV,
      }),
    ).map((text) => Buffer.from(text, 'latin1'));

function nodemailer() {
  const transporter = require('nodemailer').createTransport({
    streamTransport: true,
    buffer: true,
  });
  return Promise.all(
    ORDINARY.map(async (name) => (await transporter.sendMail(mailFor(name))).message),
  );
}

describe.each([
  ['nodemailer', nodemailer],
  ['CPython', script('python3', 'python.py')],
  ['Ruby mail', script('ruby', 'ruby-mail.rb')],
])('mail that %s writes for ordinary names', (_, write) => {
  test('has no errors', async () => {
    const findings = await Promise.all((await write()).map((message) => lintMessage(message)));
    expect(findings).toHaveLength(ORDINARY.length);
    expect(findings.flat().filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test(
    'is read no worse after a fix',
    async () => {
      const cases = (await write()).map((message, index) => ({ name: ORDINARY[index], message }));
      const fixed = await Promise.all(
        cases.map(async ({ name, message }) => ({
          name,
          message: (await fixMessage(message)).message,
        })),
      );
      expect(await misreadings(cases, MAIN_READERS)).toEqual(
        expect.arrayContaining(await misreadings(fixed, MAIN_READERS)),
      );
    },
    SLOW,
  );
});

test(
  'Ruby mail does not escape the quotes in a name, and the error for that is deserved',
  async () => {
    const name = 'the "plans".pdf';
    const [message] = script('ruby', 'ruby-mail.rb', [name])();
    expect(await lintMessage(message)).toContainEqual(
      expect.objectContaining({ rule: 'malformed-header' }),
    );
    expect(await misreadings([{ name, message }], MAIN_READERS)).toHaveLength(2);
  },
  SLOW,
);

test(
  'through the plugin and a real SMTP server, plain and pooled, Thunderbird and MIME::Tools show every name',
  async () => {
    const server = await startSmtpServer();
    const cases = [];
    try {
      for (const version of NODEMAILERS) {
        for (const pool of [false, true]) {
          const transporter = require(version).createTransport({ ...server.address, pool });
          transporter.use('stream', attachmentHeadersPlugin());
          // nodemailer 6 and 7 take a name that is an encoded-word as encoded already, and the plugin follows them.
          const literal = names.filter(
            (name) => version === 'nodemailer' || !name.startsWith('=?'),
          );
          const mails = [...literal.map(mailFor), { ...mailFor('Ü.xlsx'), text: undefined }];
          for (const mail of mails) {
            await transporter.sendMail(mail);
            cases.push({ name: mail.attachments[0].filename, message: server.received.at(-1) });
          }
          transporter.close();
        }
      }
    } finally {
      await server.close();
    }
    expect(await misreadings(cases, MAIN_READERS)).toEqual([]);
  },
  SLOW,
);
