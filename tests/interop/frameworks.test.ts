// What real frameworks save, and the recipes of docs/ci.md.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { listAttachments } from '../../src/message';
import { blocksIn } from '../docs/pages';
import { cli } from '../support/cli';
import { messageWith, UNQUOTED_BLOCK } from '../support/mail';
import { scratchFolder } from '../support/scratch';
import { ENVELOPE, NODEMAILERS } from '../support/smtp';
import { JARS, PYTHON, UTF8_ENV } from './panel';

const NAME = 'Übersicht März.pdf';
const CALENDAR = 'BEGIN:VCALENDAR\r\nMETHOD:REQUEST\r\nEND:VCALENDAR\r\n';

// Django and aiosmtpd would look up this machine's name.
const env = {
  ...UTF8_ENV,
  PYTHONPATH: scratchFolder({
    'sitecustomize.py': 'import socket\nsocket.getfqdn = lambda *_: "localhost"\n',
    'settings.py': 'SECRET_KEY = "test"\n',
  }),
};
const writer = (file) => join(__dirname, 'writers', file);
const lint = (cwd, ...flags) =>
  JSON.parse(cli(['lint', 'sent', '--format', 'json', ...flags], { cwd }).stdout);

function savedBy(program, args, files = {}, extraEnv = {}) {
  const cwd = scratchFolder({ [NAME]: '%PDF', ...files });
  mkdirSync(join(cwd, 'sent'));
  execFileSync(program, args, { cwd, env: { ...env, ...extraEnv } });
  return cwd;
}

describe.each([
  ['Django', PYTHON, [writer('ordinary.py')], 'missing-name-fallback'],
  ['Ruby mail', 'ruby', ['-W0', writer('ordinary.rb')], 'encoded-word-in-filename'],
])('three messages that %s saves in one file', (_, program, args, warning) => {
  const lintWithLast = (name) => lint(savedBy(program, [...args, 'sent', CALENDAR, name]));

  test('are clean, with HTML, an embedded image, an invitation and an Office file', () => {
    expect(lintWithLast('a.pdf')).toMatchObject({
      findings: [],
      summary: { files: 1, messages: 3 },
    });
  });

  test.each([
    ['../a.pdf', 'path-in-filename'],
    [NAME, warning],
  ])('show %s in the last as %s', (name, rule) => {
    expect(lintWithLast(name).findings).toMatchObject([{ rule, messageNumber: 3 }]);
  });
});

test('the same rich message from Jakarta Mail is clean', () => {
  const cwd = savedBy('java', ['-cp', JARS, writer('Ordinary.java'), 'sent', CALENDAR]);
  expect(lint(cwd)).toMatchObject({ findings: [], summary: { messages: 1 } });
});

test.each(NODEMAILERS)('the same rich message from %s is clean', async (name) => {
  const { message } = await require(name)
    .createTransport({ streamTransport: true, buffer: true })
    .sendMail({
      ...ENVELOPE,
      text: 'Hello',
      html: '<p>Grüße <img src="cid:logo@example.com"></p>',
      icalEvent: { method: 'request', content: CALENDAR },
      attachments: [
        { filename: 'logo.png', cid: 'logo@example.com', content: 'a' },
        { filename: 'Report.docx', content: 'a' },
      ],
    });
  expect(lint(scratchFolder({ 'sent/a.eml': message }))).toMatchObject({
    findings: [],
    summary: { messages: 1 },
  });
});

const recipe = (language) => blocksIn(language).find(({ page }) => page === 'docs/ci.md').code;
const SYMFONY = 'auto_prepend_file=/usr/share/php/Symfony/Component/Mailer/autoload.php';
const runJava = (code) =>
  savedBy('java', ['-cp', JARS, 'SaveMail.java'], { 'SaveMail.java': code });
const runDjango = (code) =>
  savedBy(
    PYTHON,
    ['-c', `import django\ndjango.setup()\n${code}`],
    {},
    { DJANGO_SETTINGS_MODULE: 'settings' },
  );
const runPhp = (code) => savedBy('php', ['-d', SYMFONY, 'save.php'], { 'save.php': code });

test.each([
  ['ruby', (code) => savedBy('ruby', ['-W0', '-e', code])],
  ['php', runPhp],
  ['java', runJava],
])('the %s recipe saves the attachment, without a warning', async (language, run) => {
  const cwd = run(recipe(language));
  expect(lint(cwd).findings).toEqual([]);
  const [file] = readdirSync(join(cwd, 'sent'));
  expect(await listAttachments(readFileSync(join(cwd, 'sent', file)))).toMatchObject([
    { filename: NAME },
  ]);
});

test.each([
  ['Django', () => runDjango(recipe('python'))],
  ['Jakarta Mail', () => runJava(recipe('java').replace(/part\.setHeader[^]*?\);\n/, ''))],
])("stock %s gets its warning, and the page's settings turn it off", (_, run) => {
  const cwd = run();
  expect(lint(cwd).findings).toMatchObject([{ rule: 'missing-name-fallback' }]);
  writeFileSync(join(cwd, 'attachment-headers.config.json'), recipe('json'));
  expect(cli(['lint', 'sent'], { cwd }).status).toBe(0);
});

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function untilListening(port) {
  for (let tries = 0; tries < 200; tries++, await setTimeout(100)) {
    const socket = connect(port, '127.0.0.1');
    const isUp = await once(socket, 'data').then(
      () => true,
      () => false,
    );
    socket.destroy();
    if (isUp) return;
  }
}

test("aiosmtpd writes a Maildir in which lint finds the sender's fault", async () => {
  const [cwd, port] = [scratchFolder(), await freePort()];
  const [, ...args] = recipe('sh').trim().replace('8025', port).split(' ');
  const sink = spawn(PYTHON, args, { cwd, env, stdio: 'ignore' });
  try {
    await untilListening(port);
    const transporter = require('nodemailer').createTransport({
      host: '127.0.0.1',
      port,
      name: 'localhost',
    });
    await transporter.sendMail({ envelope: ENVELOPE, raw: messageWith() });
    await transporter.sendMail({ envelope: ENVELOPE, raw: messageWith(UNQUOTED_BLOCK) });
  } finally {
    sink.kill();
  }
  expect(lint(cwd)).toMatchObject({
    findings: [{ rule: 'unquoted-value' }],
    summary: { messages: 2 },
  });
});
