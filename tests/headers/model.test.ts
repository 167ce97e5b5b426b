import fc from 'fast-check';
import { ContentDisposition, ContentType } from '../../src';
import { anyName, SEEDED } from '../support/arbitraries';
import { refusalOf } from '../support/errors';

test.each([
  ['attachment', [true, false, false]],
  ['x-unknown', [true, false, false]],
  ['', [true, false, false]],
  ['INLINE', [false, true, false]],
  ['form-data', [false, false, true]],
])('what kind of disposition %j is', (value, expected) => {
  const { isAttachment, isInline, isFormData } = ContentDisposition.parse(value);
  expect([isAttachment, isInline, isFormData]).toEqual(expected);
});

test('a header cannot be changed, and with() makes a new one', () => {
  const header = new ContentDisposition('Inline', { FileName: 'a.txt', size: 3, 'x-a': 'b' });
  expect([header, header.parameters, header.encodings, header.defects].every(Object.isFrozen)).toBe(
    true,
  );
  expect(String(header.with({ filename: 'b.txt', size: undefined }))).toBe(
    'inline; filename="b.txt"; x-a=b',
  );
  expect(String(header)).toBe('inline; filename="a.txt"; size=3; x-a=b');
});

test('charset and language are kept when a header is written again', () => {
  const value = "inline; filename*=iso-8859-1'de-CH'%DC.txt";
  const header = ContentDisposition.parse(value);
  expect(header.encodings.filename).toEqual({ charset: 'iso-8859-1', language: 'de-CH' });
  expect(header.with({ size: 1 }).format({ profile: 'strict' })).toBe(`${value}; size=1`);
  expect(header.format({ profile: 'legacy' })).toBe(
    'inline; filename="=?iso-8859-1*de?Q?=DC.txt?="',
  );
  expect(header.with({ filename: 'Я' }).format()).toBe("inline; filename*=UTF-8''%D0%AF");
});

test('a parsed charset that cannot hold the text gives way to UTF-8', () => {
  expect(ContentDisposition.parse("inline; filename*=iso-8859-1''%80").format()).toBe(
    "inline; filename*=UTF-8''%E2%82%AC",
  );
});

test('a parsed control character is written encoded', () => {
  expect(ContentDisposition.parse("inline; filename*=UTF-8''a%0D%0Ab").format()).toBe(
    "inline; filename*=UTF-8''a%0D%0Ab",
  );
});

test('any parameter takes a charset, a language and sections', () => {
  const header = new ContentType('text/plain', {
    title: { value: 'Я'.repeat(30), charset: 'koi8-r', language: 'ru' },
  });
  expect(header.format()).toBe(
    `text/plain;\r\n title*0*=koi8-r'ru'${'%F1'.repeat(18)};\r\n title*1*=${'%F1'.repeat(12)}`,
  );
});

test('a boundary is never encoded, cut or decoded', () => {
  const boundary = '=?UTF-8?Q?a?='.padEnd(70, 'x');
  const value = new ContentType('multipart/mixed', { boundary }).format();
  expect(value).toBe(`multipart/mixed;\r\n boundary="${boundary}"`);
  expect(ContentType.parse(value).parameters.boundary).toBe(boundary);
});

test.each([
  ['Text (a) / (b) HTML; name=a', 'text/html', []],
  ['image/png name="a"', 'image/png', ['missing-semicolon']],
  ['image/png/x; name=a', 'image/png', ['invalid-type']],
  ['image; name=a', 'text/plain', ['invalid-type']],
  ['; name=a', 'text/plain', ['missing-type']],
])('Content-Type %j is %s', (value, type, codes) => {
  const header = ContentType.parse(value);
  expect([
    header.type,
    header.name,
    header.filename,
    header.defects.map(({ code }) => code),
  ]).toEqual([type, 'a', 'a', codes]);
});

test.each([
  ['Sun, 01 Mar 2026 09:30:15 +0130', '2026-03-01T08:00:15Z'],
  ['1 Mar 26 09:30 EST', '2026-03-01T14:30:00Z'],
  ['1 mar 99 9:30:00 pdt (summer)', '1999-03-01T16:30:00Z'],
  ['1 Mar 126 09:30 Z', '2026-03-01T09:30:00Z'],
  ['31 Dec 2016 23:59:60 GMT', '2017-01-01T00:00:00Z'],
  ['30 Feb 2026 09:30 GMT', undefined],
  ['1 Mar 2026 24:30 GMT', undefined],
  ['1 Mar 2026 09:30 PM', undefined],
  ['1 Mar 0026 09:30 GMT', undefined],
  ['1 Foo 2026 09:30 GMT', undefined],
  ['1 Mar 2026 09:30', undefined],
])('the date %j is %s', (text, expected) => {
  const header = ContentDisposition.parse(
    `inline; creation-date="${text}"; modification-date="${text}"; read-date="${text}"`,
  );
  expect([header.creationDate, header.modificationDate, header.readDate]).toEqual(
    Array(3).fill(expected && new Date(expected)),
  );
  expect(header.defects).toHaveLength(expected ? 0 : 3);
});

test.each([
  [() => new ContentDisposition('a b'), 'invalid-type'],
  [() => new ContentType('text'), 'invalid-media-type'],
  [() => new ContentDisposition('inline', { filename: 'a\nb' }), 'control-character'],
  [() => new ContentDisposition('inline', { filename: 3 }), 'invalid-argument'],
  [() => new ContentDisposition('inline', { a: null }), 'invalid-argument'],
  [() => new ContentDisposition('inline', { a: '1', A: '2' }), 'duplicate-parameter'],
  [() => new ContentDisposition('inline', { size: 'big' }), 'invalid-size'],
  [() => new ContentDisposition('inline', { 'read-date': 'today' }), 'invalid-date'],
  [() => new ContentType('a/b', { c: { value: 'Я', charset: 'latin1' } }), 'unencodable-character'],
  [() => ContentDisposition.inline(''), 'empty-filename'],
  [() => ContentDisposition.parse(undefined), 'invalid-argument'],
  [() => ContentDisposition.parse('inline', { mode: 'smtp' }), 'unknown-mode'],
  [
    () => ContentDisposition.parse('inline; filename*0=a', { mode: 'http' }).format(),
    'invalid-parameter-name',
  ],
])('bad input %# is refused', (action, code) => {
  expect(refusalOf(action).code).toBe(code);
});

test.each([
  [{ profile: 'strict' }, true],
  [{ mode: 'http' }, true],
  [{ mode: 'form-data' }, true],
  [{ profile: 'compatible' }, false],
  [{ profile: 'legacy' }, false],
])('parse(format(x)) is x with %j', (options, isFlawless) => {
  // Browsers do not escape "%", so form-data cannot tell "%22" from a quote.
  const text =
    options.mode === 'form-data' ? anyName.filter((name) => !/%(22|0D|0A)/.test(name)) : anyName;
  const parameters = fc.record(
    { name: text, filename: text, 'x-note': fc.oneof(text, fc.constant('')) },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(fc.constantFrom('attachment', 'form-data', 'x-a'), parameters, (type, given) => {
      const read = ContentDisposition.parse(new ContentDisposition(type, given).format(options), {
        mode: options.mode,
        strict: isFlawless,
      });
      expect([read.type, { ...read.parameters }]).toEqual([type, given]);
    }),
    SEEDED,
  );
});
