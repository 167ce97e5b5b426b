import { attachmentHeaders, readAttachment } from '../../src';
import { refusalOf } from '../support/errors';

const TYPE = 'Content-Type: text/plain; name=b.txt\n';
const DESCRIPTION = 'Content-Description: =?UTF-8?Q?=C3=9C?=\n c.txt\n';

test.each([
  [`${DESCRIPTION}${TYPE}Content-Disposition: inline; filename=a.txt`, 'a.txt', 'filename'],
  [`${DESCRIPTION}${TYPE}Content-Disposition: inline; filename=""`, 'b.txt', 'name'],
  [DESCRIPTION, 'Ü c.txt', 'description'],
  ['Content-Type: a/b; name="=?UTF-8?Q?a=09?=\r\n\t=?UTF-8?Q?b?="', 'a\tb', 'name'],
  [
    `\ufeffCONTENT-TYPE : text/plain; name=b.txt\r\n\r\nContent-Disposition: inline; filename=a.txt`,
    'b.txt',
    'name',
  ],
  [`\n${TYPE}`, undefined, undefined],
  ['Content-Disposition: inline; filename="a\r\n\tb.txt"', 'a b.txt', 'filename'],
])('%j is named %j by its %s', (block, filename, filenameSource) => {
  for (const input of [block, Buffer.from(block), new Uint8Array(Buffer.from(block))]) {
    const read = readAttachment(input);
    expect([read.filename, read.filenameSource]).toEqual([filename, filenameSource]);
  }
});

test('every field comes back typed', () => {
  const attachment = {
    filename: 'Отчёт.ics',
    contentType: 'text/calendar; method=REQUEST',
    disposition: 'inline',
    description: 'Итоги',
    contentId: 'a@example.com',
    transferEncoding: 'base64',
    size: 12,
    creationDate: new Date('2026-01-01'),
    modificationDate: new Date('2026-01-02'),
    readDate: new Date('2026-01-03'),
    language: 'ru-RU',
    charset: 'koi8-r',
    parameters: { 'x-owner': 'Zoë' },
  };
  const block = String(attachmentHeaders(attachment, { profile: 'strict' }));
  expect(readAttachment(block)).toEqual({ ...attachment, filenameSource: 'filename', defects: [] });
});

test('what cannot be written again is reported at its offset in the block, and left out', () => {
  const block = [
    'Content-Type: pdf',
    "Content-Disposition: inline; size=big; filename*=utf-7''+ANw-.pdf",
    'Content-ID: <a b>',
    'Content-Transfer-Encoding: base46',
    'Content-Type: text/html',
  ].join('\r\n');
  const read = readAttachment(block);
  expect(read.defects.map(({ code, offset }) => [code, block.slice(offset, offset + 3)])).toEqual([
    ['invalid-type', 'pdf'],
    ['invalid-size', 'big'],
    ['invalid-content-id', '<a '],
    ['invalid-transfer-encoding', 'bas'],
    ['duplicate-header', 'Con'],
  ]);
  expect(attachmentHeaders(read).toObject()).toMatchObject({
    'Content-Type': expect.stringMatching(/^application\/pdf;/),
    'Content-Disposition': "inline; filename*=UTF-8''%C3%9C.pdf",
  });
});

test('a Content-ID without brackets is read, with a defect', () => {
  expect(readAttachment('Content-ID: a@b')).toMatchObject({
    contentId: 'a@b',
    defects: [{ code: 'invalid-content-id' }],
  });
});

test('fallbackCharset applies to the description too', () => {
  expect(
    readAttachment(Buffer.from('Content-Description: \xdf', 'latin1'), {
      fallbackCharset: 'windows-1251',
    }).filename,
  ).toBe('Я');
});

test.each([
  [() => readAttachment(3), 'invalid-argument'],
  [() => readAttachment('', { fallbackCharset: 'klingon' }), 'unknown-charset'],
  [() => readAttachment(`Content-Description: ${'x'.repeat(70_000)}`), 'header-too-large'],
])('bad input %# is refused', (action, code) => {
  expect(refusalOf(action).code).toBe(code);
});
