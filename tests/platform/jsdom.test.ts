/** @jest-environment jsdom */
import { attachmentHeaders, readAttachment, safeFilename } from '../../src';
import { fixMessage, lintMessage } from '../../src/lint';
import { CLEAN_BLOCK, messageWith, UNQUOTED_BLOCK } from '../support/mail';

test('the library works where there is no global TextDecoder', async () => {
  expect(globalThis.TextDecoder).toBeUndefined();
  const latin = attachmentHeaders({
    filename: 'Ü.pdf',
    charset: 'ISO-8859-1',
    readDate: new Date(0),
  });
  expect(await lintMessage(messageWith(latin))).toEqual([]);
  expect(readAttachment('Content-Type: a/b; name="=?ISO-2022-JP?B?GyRCJCIbKEI=?="').filename).toBe(
    'あ',
  );
  expect(safeFilename('ü'.repeat(300))).toHaveLength(127);
  const saved = (block) =>
    Buffer.from(messageWith(`${block}\r\n${'x'.repeat(300_000)}\r\n`), 'utf16le');
  expect((await fixMessage(saved(UNQUOTED_BLOCK))).message.equals(saved(CLEAN_BLOCK))).toBe(true);
});
