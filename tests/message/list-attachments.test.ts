import { listAttachments } from '../../src/message';
import {
  CLEAN_BLOCK,
  FIRST_BLOCK_LINE,
  mboxOf,
  messageUnder,
  messageWith,
  NAMELESS_BLOCK,
} from '../support/mail';

test.each([
  ['text', (text) => text],
  ['an ArrayBuffer', (text) => new TextEncoder().encode(text).buffer],
  ['a Blob', (text) => new Blob([text])],
  [
    'a web stream that cannot be iterated',
    (text) => ({ getReader: () => new Blob([text]).stream().getReader() }),
  ],
])('an attachment is listed from %s, with its place and its fields', async (_, sourceOf) => {
  expect(await listAttachments(sourceOf(messageWith(CLEAN_BLOCK)))).toEqual([
    {
      part: '1.2',
      line: FIRST_BLOCK_LINE,
      filename: 'a b.pdf',
      filenameSource: 'filename',
      contentType: 'application/pdf',
      disposition: 'attachment',
      defects: [],
    },
  ]);
});

test('images, nameless files and attached messages are listed, and text is not', async () => {
  const list = await listAttachments(
    messageWith(
      'Content-Type: text/plain\r\nContent-Description: Mail message body\r\n',
      'Content-Type: image/png\r\nContent-ID: <logo>\r\n',
      NAMELESS_BLOCK,
      'Content-Type: application/pgp-signature\r\n',
      `Content-Type: message/rfc822\r\n\r\n${messageUnder('inner', CLEAN_BLOCK)}`,
    ),
  );
  expect(list.map(({ part }) => part)).toEqual(['1.3', '1.4', '1.6', '1.6.1.2']);
});

test.each([[mboxOf], [(...messages) => messages.join('\r\n')]])(
  'messages are numbered %#',
  async (save) => {
    const list = await listAttachments(
      save(messageWith(CLEAN_BLOCK), messageWith(), messageWith(CLEAN_BLOCK)),
    );
    expect(list.map(({ messageNumber }) => messageNumber)).toEqual([1, 3]);
  },
);

test('fallbackCharset reads raw bytes', async () => {
  const message = Buffer.from(messageWith(CLEAN_BLOCK.replace('a b', '\xdf')), 'latin1');
  expect(await listAttachments(message, { fallbackCharset: 'windows-1251' })).toMatchObject([
    { filename: 'Я.pdf' },
  ]);
});
