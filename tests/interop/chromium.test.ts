import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import names from '../../fixtures/names.json';
import { ContentDisposition } from '../../src';
import { launchChromium } from '../support/chromium';
import { scratchFolder } from '../support/scratch';
import { SLOW } from './panel';

/** Chromium changes these when it saves, whatever the header says: reserved and invisible characters, and a leading dot. */
const SAVEABLE = names.filter(
  (name) => !/["*?\\~\p{Cf}]|^\./u.test(name) && Buffer.byteLength(name) < 240,
);

const FORM =
  '<meta charset="utf-8"><form method="post" enctype="multipart/form-data"><input type="file" name="Dätei" multiple><button>Send</button></form>';

let browser, page, upload;

const server = createServer(async (request, response) => {
  const name = new URL(request.url, 'http://127.0.0.1').searchParams.get('name');
  if (request.method === 'POST') upload = await buffer(request);
  response.setHeader('Content-Type', name ? 'application/octet-stream' : 'text/html');
  if (name) {
    response.setHeader(
      'Content-Disposition',
      ContentDisposition.attachment(name).format({ mode: 'http' }),
    );
  }
  response.end(name ? 'content' : FORM);
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchChromium();
  page = await browser.newPage();
}, SLOW);

afterAll(async () => {
  await browser?.close();
  server.close();
});

const origin = () => `http://127.0.0.1:${server.address().port}`;

test(
  'Chromium saves each download under its right name, in composed form',
  async () => {
    const downloadPath = scratchFolder();
    const session = await browser.newBrowserCDPSession();
    const { browserContextIds } = await session.send('Target.getBrowserContexts');
    // Playwright would save under a random name. This lets Chromium choose, as it does for a user.
    await session.send('Browser.setDownloadBehavior', {
      behavior: 'allow',
      browserContextId: browserContextIds[0],
      downloadPath,
      eventsEnabled: true,
    });
    for (const name of SAVEABLE) {
      await page.goto(origin());
      const saved = new Promise((resolve) =>
        session.on('Browser.downloadProgress', ({ state }) => state !== 'inProgress' && resolve()),
      );
      await page.evaluate(
        (url) => void (globalThis.location.href = url),
        `/?name=${encodeURIComponent(name)}`,
      );
      await saved;
      session.removeAllListeners('Browser.downloadProgress');
    }
    expect(readdirSync(downloadPath).sort()).toEqual(
      SAVEABLE.map((name) => name.normalize()).sort(),
    );
  },
  SLOW,
);

test(
  "the headers of Chromium's uploads parse to the right names, and are written the same",
  async () => {
    await page.goto(origin());
    await page.setInputFiles(
      'input',
      names.map((name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from('a') })),
    );
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === 'POST'),
      page.click('button'),
    ]);

    const values = [...upload.toString('latin1').matchAll(/^Content-Disposition: ([^\r]*)/gm)].map(
      (match) => Buffer.from(match[1], 'latin1'),
    );
    const headers = values.map((value) =>
      ContentDisposition.parse(value, { mode: 'form-data', strict: true }),
    );
    expect(headers.map(({ name, filename }) => [name, filename])).toEqual(
      names.map((name) => ['Dätei', name]),
    );
    expect(headers.map((header) => header.format({ mode: 'form-data' }))).toEqual(
      values.map(String),
    );
  },
  SLOW,
);
