import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import nodemailer from 'nodemailer6';
import smime from 'nodemailer-smime';
import { attachmentHeadersPlugin } from '../../src/integrations/nodemailer';
import { listAttachments } from '../../src/message';
import { scratchFolder } from '../support/scratch';
import { ENVELOPE } from '../support/smtp';

// The signer is written for nodemailer 6, which is installed under another name here.
jest.mock('nodemailer/lib/mime-node', () => require('nodemailer6/lib/mime-node'));

const cwd = scratchFolder();
execFileSync(
  'openssl',
  'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test'.split(' '),
  { cwd, stdio: 'ignore' },
);
const [key, cert] = ['key', 'cert'].map((file) => readFileSync(join(cwd, file), 'utf8'));

const verifies = (input) =>
  spawnSync('openssl', ['smime', '-verify', '-CAfile', 'cert'], { cwd, input }).status === 0;

describe.each([[{}], [{ lint: true }]])('with %j', (options) => {
  test.each(['before', 'after'])(
    'the plugin %s the signer gives mail that openssl verifies',
    async (order) => {
      const plugins = [attachmentHeadersPlugin(options), smime({ key, cert })];
      const transporter = nodemailer.createTransport({ streamTransport: true, buffer: true });
      for (const plugin of order === 'before' ? plugins : plugins.reverse()) {
        transporter.use('stream', plugin);
      }
      const attachments = [{ filename: 'Übersicht.pdf', content: 'a' }];
      const { message } = await transporter.sendMail({ ...ENVELOPE, text: 'Hello', attachments });

      expect([
        verifies(message),
        verifies(String(message).replace('bersicht', 'BERSICHT')),
      ]).toEqual([true, false]);
      const [{ filename, description }] = await listAttachments(message);
      expect([filename, description]).toEqual([
        'Übersicht.pdf',
        order === 'before' ? filename : undefined,
      ]);
    },
  );
});
