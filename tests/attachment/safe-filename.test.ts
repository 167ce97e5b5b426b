import fc from 'fast-check';
import { safeFilename } from '../../src';
import { anyName, SEEDED } from '../support/arbitraries';

test.each([
  ['../../etc/passwd', 'passwd'],
  ['C:\\Users\\a\\b.pdf', 'b.pdf'],
  ['folder/', 'folder'],
  ['a:b*c?"d"<e>|.txt', 'a_b_c__d__e__.txt'],
  ['a\0\r\n\x9bb\tc.txt', 'ab c.txt'],
  ['a\u202efdp.exe', 'afdp.exe'],
  ['a\ud83d.txt', 'a_.txt'],
  [' a.txt. . ', 'a.txt'],
  ['CON', '_CON'],
  ['nul.tar.gz', '_nul.tar.gz'],
  ['COM¹ .txt', '_COM¹ .txt'],
  ['co\0n.txt', '_con.txt'],
  ['..', 'attachment'],
  ['', 'attachment'],
  [undefined, 'attachment'],
  [`${'x'.repeat(300)}.tar.gz`, `${'x'.repeat(248)}.tar.gz`],
  [`${'語'.repeat(100)}.pdf`, `${'語'.repeat(83)}.pdf`],
  [`${'😀'.repeat(100)}`, '😀'.repeat(63)],
  [`con${' '.repeat(300)}x`, '_con'],
])('%j becomes %j', (name, expected) => {
  expect(safeFilename(name)).toBe(expected);
});

test.each([
  '.profile',
  'console.txt',
  'Cafe\u0301 (2) & co.txt',
  '👨‍👩‍👧.png',
  'می\u200cخواهم.pdf',
  'חשבונית\u200f 2.pdf',
  '請求書\u3000最終版.pdf',
])('%s is unchanged', (name) => {
  expect(safeFilename(name)).toBe(name);
});

test('any text gives a safe name, which a second pass leaves alone', () => {
  fc.assert(
    fc.property(
      fc.oneof(anyName, fc.string({ unit: 'binary', maxLength: 300, size: 'max' })),
      (name) => {
        const safe = safeFilename(name);
        expect(safe).toMatch(/^[^\p{Cc}\p{Cs}/\\<>:"|?*\u202e]+(?<![. ])$/u);
        expect(Buffer.byteLength(safe)).toBeLessThanOrEqual(255);
        expect(safeFilename(safe)).toBe(safe);
      },
    ),
    SEEDED,
  );
});
