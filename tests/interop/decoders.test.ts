import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { encodeText } from '../../src/syntax/write/encoders';
import { SEEDED } from '../support/arbitraries';
import { anyTree, partsOf } from '../support/trees';
import { PYTHON, SLOW, UTF8_ENV } from './panel';

const ask = (script, input) =>
  JSON.parse(
    execFileSync(PYTHON, [join(__dirname, 'readers', script)], {
      input: JSON.stringify(input),
      env: UTF8_ENV,
      maxBuffer: Infinity,
    }),
  );

test('the walk finds the parts and bodies that CPython finds', async () => {
  const messages = fc.sample(anyTree, { ...SEEDED, numRuns: 1000 });
  expect(await Promise.all(messages.map(partsOf))).toEqual(
    ask(
      'parts.py',
      messages.map((message) => message.toString('latin1')),
    ),
  );
});

const numbered = (prefix, numbers) => numbers.map((number) => `${prefix}${number}`);

/** Each with the fewest characters that must still be written. */
const CHARSETS = {
  13_000: ['Big5', 'csbig5', 'cn-big5', 'big5-hkscs', 'GBK', 'GB18030', 'EUC-JP', 'windows-949'],
  7000: ['GB2312', 'chinese', 'csgb2312', 'Shift_JIS', 'ms_kanji', 'EUC-KR', 'ks_c_5601-1987'],
  140: [
    ...['KOI8-R', 'KOI8-U', 'koi8-ru', 'macintosh', 'ibm866', 'windows-874', 'TIS-620'],
    ...numbered('windows-125', [0, 1, 2, 3, 4, 5, 6, 7, 8]),
    ...numbered('ISO-8859-', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16]),
  ],
};

const CHARACTERS = Array.from({ length: 0x30000 }, (_, code) => String.fromCodePoint(code)).filter(
  (character) => !/[\p{Cc}\p{Cs}]/u.test(character),
);

test.each(
  Object.entries(CHARSETS).flatMap(([fewest, labels]) =>
    labels.map((label) => [label, Number(fewest)]),
  ),
)(
  'CPython and GMime read every character that is written in %s',
  (label, fewest) => {
    // One pass through the table first spares trying the many characters that the charset lacks.
    const candidates = new Set(iconv.decode(iconv.encode(CHARACTERS.join(''), label), label));
    const codes = [...candidates].flatMap((character) => {
      const encoded = encodeText(character, label);
      return encoded ? [[character, Buffer.from(encoded.bytes).toString('hex')]] : [];
    });
    expect(ask('charsets.py', { [label]: codes })).toEqual({ [label]: [] });
    expect(codes.length).toBeGreaterThan(fewest);
  },
  SLOW,
);
