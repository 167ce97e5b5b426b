import { HeaderError } from '../header-error';
import { quote } from '../printable';
import type { Field } from '../syntax/header-block';

const SAVE_AS_EML = 'Save the message as a .eml file.';

/** What a file is, by how it starts. The first that matches counts. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, 'it is empty.'],
  [
    /^\xd0\xcf\x11\xe0/,
    `it is an Outlook .msg file, or another OLE file, which holds no MIME headers. ${SAVE_AS_EML}`,
  ],
  [/^!BDN/, 'it is an Outlook .pst or .ost file. Export it as .eml or mbox files.'],
  [/^\x78\x9f\x3e\x22/, 'it is a TNEF file (winmail.dat). Give the message that carries it.'],
  [/^%PDF-/, 'it is a PDF file. Give the message that carries it.'],
  [
    /^PK\x03\x04/,
    'it is a ZIP archive or an Office file. Unpack it, or give the message that carries it.',
  ],
  [/^\x1f\x8b/, 'it is compressed with gzip. Unpack it first.'],
  [/^\d+ *\r?\n[!-9;-~]+:/, `it is an Apple Mail .emlx file. ${SAVE_AS_EML}`],
  [/^[^\n]*\0/, 'it is binary data, or text in UTF-32.'],
  [
    /^[^\r\n]*\r(?!\n|$)/,
    'its lines end in a bare CR, or in CR CR LF. Save it with CRLF or LF line ends.',
  ],
  [/^\s*[{[]/, 'it looks like JSON. Give the raw message.'],
  [/^\s*</, 'it looks like HTML or XML. Give the raw message.'],
];

const MAIL_HEADER =
  /^(?:from|to|cc|subject|message-id|mime-version|received|return-path|content-(?:type|disposition|transfer-encoding|description|id))$/;

export const notAMessage = (cause: string): HeaderError =>
  new HeaderError('not-a-message', `The input is not a mail message: ${cause}`);

/** Refuses input that does not start with a header. `head` has one character for each byte. */
export function checkStartsWithHeader(head: string): void {
  const start = head.slice(0, 1024);
  const cause = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
  if (cause !== undefined) throw notAMessage(cause);
  if (/^[!-9;-~]+[ \t]*:/.test(start)) return checkLayout(head);
  const line = Buffer.from(/^[^\r\n]*/.exec(start)?.[0] ?? '', 'latin1').toString();
  throw notAMessage(
    `it starts with ${quote(line)}, which is not a header. Give the raw message, from its first header on.`,
  );
}

/** Text that is legal as a message without attachments, but is plainly a mangled one with them. */
const MANGLED: readonly (readonly [RegExp, string])[] = [
  [/^From:\t.*\r?\nSent:\t/, `it is a message that Outlook saved as text. ${SAVE_AS_EML}`],
  [
    /\\nContent-Type: \w+\//i,
    'its line breaks are written as "\\n", as in a log. Give the raw message.',
  ],
  [
    /\n[ \t]+Content-Type: \w+\//i,
    'its headers are indented, which makes them one header. Remove the indentation.',
  ],
];

function checkLayout(head: string): void {
  const blank = head.search(/\n\r?\n/);
  const block = blank < 0 ? head : head.slice(0, blank);
  if (/^Content-Type[ \t]*:/im.test(block)) return;
  const cause = MANGLED.find(([pattern]) => pattern.test(block))?.[1];
  if (cause !== undefined) throw notAMessage(cause);
  if (/^(?:(?:[!-9;-~]+:.*)?\r?\n)*Content-Type: multipart\//i.test(head.slice(block.length))) {
    throw notAMessage(
      'a blank line stands above its Content-Type, which makes that body text. Remove the line.',
    );
  }
}

/** YAML and log files also start with "word:", and must never pass as clean mail. */
export function checkIsMail(fields: readonly Field[]): void {
  if (!fields.some((field) => MAIL_HEADER.test(field.key))) {
    throw notAMessage(
      'its first lines hold no mail header, such as From, Subject or Content-Type.',
    );
  }
}
