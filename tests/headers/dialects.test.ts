import { validateHeaderValue } from 'node:http';
import fc from 'fast-check';
import { ContentDisposition } from '../../src';
import { anyName, SEEDED } from '../support/arbitraries';
import { refusalOf } from '../support/errors';

const read = (value, mode) => {
  const { filename, defects } = ContentDisposition.parse(value, { mode });
  return [filename, defects.map(({ code }) => code)];
};

describe('http', () => {
  test.each([
    ['a b.txt', undefined, 'filename="a b.txt"'],
    ['a "b".txt', 'unused', 'filename="a \\"b\\".txt"'],
    [
      'Größe_é.txt',
      undefined,
      `filename="Grosse_e.txt"; filename*=UTF-8''Gr%C3%B6%C3%9Fe_%C3%A9.txt`,
    ],
    [
      'e\u0301😀語.txt',
      true,
      `filename="e__.txt"; filename*=UTF-8''e%CC%81%F0%9F%98%80%E8%AA%9E.txt`,
    ],
    ['a%41.txt', undefined, `filename="a%41.txt"; filename*=UTF-8''a%2541.txt`],
    ['é', 'other "x"', `filename="other \\"x\\""; filename*=UTF-8''%C3%A9`],
    ['é', (name) => `${name.length}.txt`, `filename="1.txt"; filename*=UTF-8''%C3%A9`],
    ["é'(*)", false, "filename*=UTF-8''%C3%A9%27%28%2A%29"],
  ])('%s with the fallback %s', (name, fallback, expected) => {
    expect(ContentDisposition.attachment(name).format({ mode: 'http', fallback })).toBe(
      `attachment; ${expected}`,
    );
  });

  test.each([['é'], [''], [() => 'a\r\nb'], [() => undefined]])(
    'the fallback %s is refused',
    (fallback) => {
      expect(
        refusalOf(() => ContentDisposition.inline('é').format({ mode: 'http', fallback })).code,
      ).toBe('invalid-fallback');
    },
  );

  test('Node accepts the header for any name', () => {
    fc.assert(
      fc.property(anyName, (name) => {
        const value = ContentDisposition.attachment(name).format({ mode: 'http' });
        validateHeaderValue('Content-Disposition', value);
        expect(value).toMatch(/^[ -~]+$/);
      }),
      SEEDED,
    );
  });

  test.each([
    ['inline; filename*0=a; filename*1=b', undefined, []],
    ['inline; filename="=?UTF-8?Q?a?="', '=?UTF-8?Q?a?=', []],
    ['inline; filename="C:\\a%41"', 'C:a%41', []],
    ['inline; filename="é"', 'é', []],
    [`inline; filename="e"; filename*=UTF-8''%C3%A9`, 'é', []],
    [`inline; filename="e"; filename*=UTF-8''%E9`, 'e', ['wrong-charset']],
    ['inline; filename=a (b)', 'a (b)', ['unquoted-value']],
    [Buffer.from('inline; filename="é"'), 'é', ['raw-utf8']],
  ])('%s is read as %s', (value, ...expected) => {
    expect(read(value, 'http')).toEqual(expected);
  });
});

describe('form-data', () => {
  test('is written as browsers write it', () => {
    const header = new ContentDisposition('form-data', { filename: 'Ü "a"\\.txt', name: 'a\r\nb' });
    expect(header.format({ mode: 'form-data' })).toBe(
      'form-data; name="a%0D%0Ab"; filename="Ü %22a%22\\.txt"',
    );
  });

  test('a control character that has no escape is refused', () => {
    const header = ContentDisposition.parse("form-data; filename*=UTF-8''%00");
    expect(refusalOf(() => header.format({ mode: 'form-data' })).code).toBe('control-character');
  });

  test.each([
    [Buffer.from('form-data; name="f"; filename="Ü%22%0A%41\\"'), 'Ü"\n%41\\', []],
    ['form-data; name="f"; filename="C:\\a\\b.txt"', 'C:\\a\\b.txt', []],
    ['form-data; name="f"; filename=""', '', []],
    ["form-data; name=f; filename=U; filename*=UTF-8''%C3%9C", 'Ü', ['extended-in-form-data']],
  ])('%s is read as %j', (value, ...expected) => {
    expect(read(value, 'form-data')).toEqual(expected);
  });
});
