import { attachmentHeaders } from 'attachment-headers';

const ASCII = 'invoice report final draft March scan order summary copy budget photo notes'.split(
  ' ',
);
const OTHER = [
  'Übersicht Größe März résumé été année Geschäft Lösung report final'.split(' '),
  'отчёт договор счёт копия итоги квартал'.split(' '),
  '請求書 見積書 年度 報告 最終版 株式会社'.split(' '),
];
const EXTENSIONS = ['pdf', 'png', 'docx', 'csv', 'zip'];

/** Distinct names in four equal groups: ASCII or not, and short (2 words) or long (10 words). */
export function names(count) {
  let seed = 1;
  const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
  return Array.from({ length: count }, (_, index) => {
    const words = index % 2 === 0 ? ASCII : pick(OTHER);
    const stem = Array.from({ length: index % 4 < 2 ? 2 : 10 }, () => pick(words)).join(' ');
    return flat(`${stem} ${index}.${pick(EXTENSIONS)}`);
  });
}

/** A string as it comes from I/O, not the tree of pieces that joining leaves. */
export const flat = (text) => Buffer.from(text).toString();

const BODY_LINE = `${'QUJD'.repeat(19)}\r\n`;

/** A message with a text part and one base64 attachment of about `bytes` for each name. */
export function message(filenames, bytes) {
  const body = BODY_LINE.repeat(Math.ceil(bytes / BODY_LINE.length));
  const parts = filenames.map(
    (filename) =>
      `--b\r\n${attachmentHeaders({ filename, transferEncoding: 'base64' })}\r\n${body}`,
  );
  return Buffer.from(
    'From: a@example.com\r\nTo: b@example.com\r\nSubject: Your documents\r\n' +
      'Date: Mon, 02 Mar 2026 09:30:00 +0000\r\nMessage-ID: <1@example.com>\r\nMIME-Version: 1.0\r\n' +
      'Content-Type: multipart/mixed; boundary=b\r\n\r\n' +
      `--b\r\nContent-Type: text/plain\r\n\r\nSee the attachments.\r\n${parts.join('')}--b--\r\n`,
  );
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTable(head, rows) {
  for (const row of [head, head.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}
