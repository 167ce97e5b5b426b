import { CHARSET_VALUES, MAIL_VALUES, RAW_NAMES } from '../../fixtures/parsing';
import { ContentDisposition } from '../../src';
import { refusalOf } from '../support/errors';

const codesOf = (header) => header.defects.map(({ code }) => code);

describe.each(MAIL_VALUES)('%s', (_, value, parameters, codes) => {
  test('is read', () => {
    const header = ContentDisposition.parse(value);
    expect({ ...header.parameters }).toEqual(parameters);
    expect(codesOf(header)).toEqual(codes);
  });

  test(codes.length > 0 ? 'is refused by strict parsing' : 'passes strict parsing', () => {
    const parse = () => ContentDisposition.parse(value, { strict: true });
    if (codes.length === 0) expect({ ...parse().parameters }).toEqual(parameters);
    else {
      expect(refusalOf(parse)).toMatchObject({
        code: codes[0],
        offset: ContentDisposition.parse(value).defects[0].offset,
      });
    }
  });
});

test.each(CHARSET_VALUES)('%s is decoded as mail uses it', (charset, bytes, text) => {
  const header = ContentDisposition.parse(`inline; filename*=${charset}''${bytes}`);
  expect([header.filename, header.encodings.filename.charset, header.defects]).toEqual([
    text,
    charset,
    [],
  ]);
});

test.each(RAW_NAMES)('raw bytes: %s', (_, bytes, fallbackCharset, filename, code) => {
  const header = ContentDisposition.parse(
    Buffer.from(`inline; filename="${bytes}"; size=3`, 'latin1'),
    { fallbackCharset },
  );
  expect([header.filename, header.size, codesOf(header)]).toEqual([filename, 3, [code]]);
});

test('raw UTF-8 that is cut between sections is joined first', () => {
  expect(
    ContentDisposition.parse(Buffer.from('inline; filename*0="\xc3"; filename*1="\x9c"', 'latin1'))
      .filename,
  ).toBe('Ü');
});

test('offsets count characters in a string, and bytes in bytes', () => {
  const value = 'inline; filename="Ü";';
  expect(ContentDisposition.parse(value).defects.map(({ offset }) => offset)).toEqual([18, 20]);
  expect(ContentDisposition.parse(Buffer.from(value)).defects.map(({ offset }) => offset)).toEqual([
    18, 21,
  ]);
});

test('__proto__ and constructor are plain data', () => {
  const header = ContentDisposition.parse("inline; __proto__*=UTF-8''a; constructor=b");
  expect(Object.entries(header.parameters)).toEqual([
    ['__proto__', 'a'],
    ['constructor', 'b'],
  ]);
  expect(header.with({ size: 1 }).format()).toBe('inline; __proto__=a; constructor=b; size=1');
  expect(ContentDisposition.parse('inline').parameters.constructor).toBeUndefined();
});

test('64 KiB is read, and one byte more is refused', () => {
  const value = 'inline; filename='.padEnd(65_536, 'x');
  expect(ContentDisposition.parse(value).filename).toHaveLength(65_536 - 17);
  for (const input of [`${value}x`, Buffer.from(`${value}x`), '語'.repeat(22_000)]) {
    expect(refusalOf(() => ContentDisposition.parse(input)).code).toBe('header-too-large');
  }
});
