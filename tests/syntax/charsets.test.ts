import { ContentDisposition } from '../../src';
import { fixMessage } from '../../src/lint';
import { messageWith } from '../support/mail';

const read = (value, options) => ContentDisposition.parse(value, options);

test.each([
  ["UTF-8''Gr%C3%BC%C3%9Fe%C3.pdf", 'Grüße\ufffd.pdf'],
  ["Shift_JIS''%95%5C%8E%86%95.pdf", '表紙\ufffd.pdf'],
  ["EUC-KR''%C8%B8%FF.pdf", '회\ufffd.pdf'],
  ["windows-1253''%E1%AA%E2.pdf", 'α\ufffdβ.pdf'],
  ["ISO-2022-JP''%1B%24B%24%22%24%24%7F%1B%28B.pdf", 'あい\ufffd.pdf'],
  ["us-ascii''Gr%C3%BC%C3%9Fe%C3.pdf", 'Grüße\ufffd.pdf'],
  ["UTF-8''Gr%FC%DFe.pdf", 'Grüße.pdf'],
  ["EUC-KR''%E8%AB%8B%E6%B1%82%E6%9B%B8.pdf", '請求書.pdf'],
])('%s is read as %s', (value, filename) => {
  expect(read(`inline; filename*=${value}`)).toMatchObject({
    filename,
    defects: [{ code: 'wrong-charset' }],
  });
});

test('a bad byte costs one character in encoded-words and in raw text too', () => {
  expect(read('inline; filename="=?UTF-8?Q?Gr=C3=BCn=C3.pdf?="').filename).toBe('Grün\ufffd.pdf');
  expect(read(Buffer.from('inline; filename="Gr\xc3\xbcn\xc3.pdf"', 'latin1')).filename).toBe(
    'Grün\ufffd.pdf',
  );
});

test.each([
  ['x-mac-cyrillic', '%80', 'А'],
  ['x-mac-ukrainian', '%80', 'А'],
  ['dos-874', '%A1', 'ก'],
  ['csiso58gb231280', '%C4%EA', '年'],
  ['cseucpkdfmtjapanese', '%A4%A2', 'あ'],
  ['visual', '%E0', 'א'],
  ['logical', '%E0', 'א'],
  ['sun_eu_greek', '%E1', 'α'],
  ['koi', '%F1', 'Я'],
  ['unicode-1-1-utf-8', '%C3%9C', 'Ü'],
  ['unicodefffe', '%00%DC', 'Ü'],
  ['x-user-defined', '%80', '\uf780'],
])('the WHATWG label %s is decoded', (label, bytes, filename) => {
  expect(read(`inline; filename*=${label}''${bytes}`)).toMatchObject({ filename, defects: [] });
});

test.each([
  "filename*=HZ-GB-2312''~%7B%3C%3A~%7D.pdf",
  'filename="=?ISO-2022-KR?Q?=1B$)C=0E0!=0F.pdf?="',
  'filename="=?ISO-2022-JP-2?Q?=1B$(C0!=1B(B.pdf?="',
  "filename*=x-klingon''%C3%9C.pdf",
  "filename*=UTF-8''Gr%C3%BC%C3%9Fe%C3.pdf",
])('fix leaves the label and the bytes of %s alone', async (parameter) => {
  const message = messageWith(
    `Content-Type: application/pdf\r\nContent-Disposition: attachment;\r\n ${parameter}\r\n`,
  );
  const result = await fixMessage(message, { fallbackCharset: 'latin1' });
  expect([result.message.toString(), result.remaining.length > 0]).toEqual([message, true]);
});
