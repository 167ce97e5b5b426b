import { gzipSync } from 'node:zlib';

/** Text of about `size` bytes: a start, numbered or repeated pieces, and an end. */
function fill(size, start, piece, end = '') {
  let text = start;
  for (let index = 0; text.length < size - end.length; index++) {
    text += typeof piece === 'string' ? piece : piece(index);
  }
  return text + end;
}

const value = (start, piece, end) => ({
  sizes: [650, 6500, 65_000, 650_000],
  unit: 'bytes',
  header: (size) => fill(size, `attachment; ${start}`, piece, end),
});

const MULTIPART = 'Content-Type: multipart/mixed; boundary=';
const FAULTY_PART = 'Content-Type: application/pdf; name=a b.pdf\r\n\r\n';

const FROM = 'From a@example.com Mon Mar  2 09:30:00 2026\r\n';
const HTML = 'Content-Type: text/html\r\n\r\n';

const body = (start, piece) => ({
  sizes: [0.1, 1, 10, 30],
  unit: 'MB, no limit',
  async *message(size) {
    yield start;
    const chunk = piece.repeat(Math.ceil(50_000 / piece.length));
    for (let count = 0; count < size * 20; count++) yield chunk;
  },
});

/** Each has four sizes: the usual one, ten times that, just under its limit, and far past it. */
export const HOSTILE_INPUTS = {
  sections: value("filename*0*=UTF-8''a", (index) => `; filename*${index + 1}*=%C3%9C`),
  'sections in reverse': value('filename*0=a', (index) => `; filename*${99_999 - index}=a`),
  parameters: value('filename=a', (index) => `; p${index}=a b`),
  'parameters with split characters': value(
    'filename=a',
    (index) => `; p${index}*0*=UTF-8''%C3; p${index}*1*=%9C`,
  ),
  'one parameter repeated': value('filename=a', '; filename=a'),
  'encoded-words': value('filename="', '=?UTF-8?Q?=C3?= =?UTF-8?Q?=9C?= ', '"'),
  'words in unknown charsets': value('filename="', (index) => `=?x${index}?Q?a?= `, '"'),
  'deep comments': {
    ...value(),
    header: (size) => `attachment ${'('.repeat(size / 2)}${')'.repeat(size / 2)}`,
  },
  'unclosed comments': value('filename=a', '; a=(b'),
  quotes: value('filename=', '"'),
  'unclosed quotes': value('filename=a', '; a="b'),
  backslashes: value('filename="', '\\'),
  spaces: value('filename=a', ' ', 'b'),
  semicolons: value('filename="', '; '),
  '`=?`': value('filename=', '=?'),
  'unclosed encoded-words': value('filename=', '=?a?Q?b'),
  'a huge section number': value('filename*', '9', '=a'),
  'deep multiparts': {
    sizes: [3, 30, 99, 100_000],
    unit: 'levels',
    message: (size) =>
      Array.from(
        { length: size },
        (_, level) => `${MULTIPART}b${level}\r\n\r\n--b${level}\r\n`,
      ).join('') + FAULTY_PART,
  },
  'faulty parts': {
    sizes: [100, 1000, 9999, 100_000],
    unit: 'parts',
    message: (size) => `${MULTIPART}b\r\n\r\n${`--b\r\n${FAULTY_PART}`.repeat(size)}--b--\r\n`,
  },
  'one header repeated': {
    sizes: [160, 1600, 16_000, 160_000],
    unit: 'lines',
    message: (size) => `${'Content-Type: text/plain\r\n'.repeat(size)}\r\n`,
  },
  'an attached message in base64': {
    sizes: [1, 10, 100, 300],
    unit: 'MB, no limit',
    async *message(size) {
      yield `Content-Type: message/rfc822\r\nContent-Transfer-Encoding: base64\r\n\r\n${btoa(FAULTY_PART.padEnd(57))}\r\n`;
      const lines = `${btoa(`${'x'.repeat(55)}\r\n`)}\r\n`.repeat(800);
      for (let chunk = 0; chunk < size * 16; chunk++) yield lines;
    },
  },
  'gzip that unpacks a thousandfold': {
    sizes: [1, 10, 100, 1000],
    unit: 'MB unpacked, no limit',
    async *message(size) {
      yield gzipSync(`${MULTIPART}b\r\n\r\n--b\r\n${FAULTY_PART}`);
      const megabyte = gzipSync(`${'x'.repeat(98)}\r\n`.repeat(10_000));
      for (let count = 0; count < size; count++) yield megabyte;
    },
  },
  'blank lines': body('Subject: a\r\n\r\n', '\r\n'),
  'lines that look like boundaries': body(`${MULTIPART}b\r\n\r\n--b\r\n\r\n`, '--bb\r\n'),
  'lines that look like separators': body(
    `${FROM}Subject: a\r\n\r\n`,
    'From 9:00\r\nTo: a\r\n\r\n',
  ),
  'headers after the last boundary': body(
    `${MULTIPART}b\r\n\r\n--b\r\n\r\n--b--\r\n`,
    '--a: b\r\n',
  ),
  'messages that are never closed': body(
    '',
    `${FROM}${MULTIPART}b\r\n\r\n--b\r\n\r\n${'x'.repeat(900)}\r\n\r\n`,
  ),
  'HTML tags': body(HTML, '<a style="url(cid:" href=cid:a>'),
  'an HTML tag that never ends': body(`${HTML}<a `, 'a="b" '),
  'a style sheet that never ends': body(`${HTML}<style>`, 'url(cid:'),
  'a body with no line break': {
    sizes: [1, 10, 100, 1000],
    unit: 'MB, no limit',
    async *message(size) {
      yield `${MULTIPART}b\r\n\r\n--b\r\n${FAULTY_PART}`;
      for (let chunk = 0; chunk < size * 16; chunk++) yield Buffer.alloc(62_500, 'x');
    },
  },
};
