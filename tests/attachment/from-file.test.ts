import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attachmentFromFile, attachmentHeaders } from '../../src';
import { scratchFolder } from '../support/scratch';

const folder = scratchFolder({ 'März.txt': 'hello' });
const file = join(folder, 'März.txt');

test.each([[file], [pathToFileURL(file)]])(
  '%s gives its base name, size and dates',
  async (path) => {
    utimesSync(file, new Date('2026-03-02'), new Date('2026-03-01'));
    const attachment = await attachmentFromFile(path);
    expect(attachment).toMatchObject({ filename: 'März.txt', size: 5 });
    expect(String(attachmentHeaders(attachment))).toContain(
      'modification-date="Sun, 01 Mar 2026 00:00:00 +0000";\r\n read-date="Mon, 02 Mar 2026',
    );
  },
);

test.each([
  [join(folder, 'none'), 'unreadable-file', 'no such file'],
  [folder, 'unreadable-file', 'a folder'],
  [3, 'invalid-argument', 'path must be a string'],
])('%s is refused', async (path, code, text) => {
  await expect(attachmentFromFile(path)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(text),
  });
});
