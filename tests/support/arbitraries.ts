import fc from 'fast-check';

export const SEEDED = { seed: 2231, numRuns: 400 };

const AWKWARD = [
  '=?',
  '?=',
  '=?UTF-8?Q?a?=',
  '%41',
  '%',
  "'",
  "UTF-8''",
  '"',
  '\\',
  ';',
  ' ',
  '  ',
  '_',
  '*',
  '(',
  ')',
  'C:\\',
  '.pdf',
];

const character = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: 'grapheme-ascii', minLength: 1, maxLength: 6 }) },
  { weight: 2, arbitrary: fc.constantFrom(...'üßЖ語😀\u200d\ufeff\ufffd\u00a0') },
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }).filter((text) => !/\p{Cc}/u.test(text)),
);

/** Any name that can be written. */
export const anyName = fc
  .array(character, { minLength: 1, maxLength: 60, size: 'max' })
  .map((pieces) => pieces.join(''))
  .filter((name) => name.trim() !== '');

const PIECES = [
  ...AWKWARD,
  '; ',
  '=',
  ',',
  '\r\n ',
  '\n\t',
  '\r',
  '\0',
  '\x1b$B',
  '\x1b(B',
  '\xc3',
  '\x9c',
  '\xff',
  '\x95',
  '\t',
  '/',
  'a',
  'b',
  '0',
  '1',
  'x'.repeat(70),
  '%C3',
  '%9C',
  '%C3%9',
  '=C3',
  '=9C',
  '=?UTF-8?B?',
  '=?utf-8?Q?',
  '=?x?Q?',
  'w5w',
  "latin1'de-CH'",
  "utf-7''",
  "''",
];
const KEYS = [
  'filename',
  'filename',
  'name',
  'name',
  'filename*',
  'name*',
  'filename*0',
  'filename*0*',
  'filename*1*',
  'filename*2',
  'name*0*',
  'name*1',
  'size',
  'read-date',
  'charset',
  '__proto__',
  'x',
];

const junk = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 6 })
  .map((pieces) => pieces.join(''));
const value = fc.oneof(
  junk,
  junk.map((text) => `"${text}"`),
  fc.constantFrom(
    'a.pdf',
    '"a.pdf"',
    'a b.pdf',
    "UTF-8''a.pdf",
    "UTF-8''%C3%9C.pdf",
    '"\xc3\x9c.pdf"',
  ),
);
const parameter = fc
  .tuple(fc.constantFrom('; ', '; ', '; ', ';\r\n ', ' ', ';;'), fc.constantFrom(...KEYS), value)
  .map(([separator, key, text]) => `${separator}${key}=${text}`);

/** A header value that is close enough to a real one to reach every repair. One character is one byte. */
export const brokenValue = (...types) =>
  fc
    .tuple(
      fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...types) }, junk),
      fc.array(parameter, { maxLength: 4 }),
    )
    .map(([type, parameters]) => type + parameters.join(''));

export const brokenBlock = fc
  .array(
    fc.oneof(
      brokenValue('application/pdf', 'text/plain', 'image/png').map(
        (text) => `Content-Type: ${text}`,
      ),
      brokenValue('attachment', 'inline').map((text) => `Content-Disposition: ${text}`),
      fc
        .tuple(fc.constantFrom('Content-Description', 'Content-ID', 'X-Note'), value)
        .map((pair) => pair.join(': ')),
    ),
    { maxLength: 4 },
  )
  .map((lines) => lines.map((line) => `${line}\r\n`).join(''));
