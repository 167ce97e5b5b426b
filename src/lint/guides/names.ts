import { ATTACHMENT, longName, named, PDF, plain, UMLAUT, type Guide } from './examples';

export const nameGuides = {
  'comment-beside-name': {
    summary: 'A comment stands beside the name.',
    remedy: 'Leave the comment out, or put it inside the quotes if it is part of the name.',
    bad: plain('filename="a.pdf" (scan)'),
    good: plain('filename="a (scan).pdf"'),
  },
  'control-character': {
    summary: 'The name holds a control character.',
    remedy: 'Remove it, as the sanitize option does.',
    bad: [`${PDF}; name="=?UTF-8?Q?a=0Ab.pdf?="`, ATTACHMENT],
    good: [`${PDF}; name="=?UTF-8?Q?a=20b.pdf?="`, ATTACHMENT],
  },
  'decomposed-name': {
    summary: 'The name is decomposed (NFD).',
    remedy: 'Compose it, as the normalize option does.',
    bad: named('U=CC=88.pdf'),
    good: named('=C3=9C.pdf'),
  },
  'description-mismatch': {
    summary: 'Content-Description differs from the name.',
    remedy: 'Leave the description out, or make it the name.',
    bad: [...plain('filename="Order.pdf"'), 'Content-Description: body'],
    good: [...plain('filename="Order.pdf"'), 'Content-Description: Order'],
  },
  'direction-override': {
    summary: 'The name holds a direction override.',
    remedy: 'Remove it, as the sanitize option does.',
    bad: [`${PDF}; name="=?UTF-8?Q?a=E2=80=AEfdp.exe?="`, ATTACHMENT],
    good: [`${PDF}; name="=?UTF-8?Q?a=E2=80=8Db.pdf?="`, ATTACHMENT],
  },
  'empty-filename': {
    summary: 'filename is empty, though name is not.',
    remedy: 'Give both the same name.',
    bad: [`${PDF}; name="a.pdf"`, `${ATTACHMENT}; filename=""`],
    good: [`${PDF}; name="a.pdf"`, ATTACHMENT],
  },
  'extension-mismatch': {
    summary: 'name and filename have different extensions.',
    remedy: 'Give both the same name.',
    bad: [`${PDF}; name="a.pdf"`, `${ATTACHMENT}; filename="a.exe"`],
    good: [`${PDF}; name="a.pdf"`, `${ATTACHMENT}; filename="a.pdf"`],
  },
  'long-filename': {
    summary: 'The name is over 255 characters.',
    remedy: 'Shorten it, as the sanitize option does.',
    bad: longName(52),
    good: longName(51),
  },
  'media-type-mismatch': {
    summary: 'The media type contradicts the extension.',
    remedy: 'Take the type from the name, as mediaTypeOf does.',
    bad: ['Content-Type: image/png', `${ATTACHMENT}; filename="a.pdf"`],
    good: ['Content-Type: application/octet-stream', `${ATTACHMENT}; filename="a.pdf"`],
  },
  'misdecoded-name': {
    summary: 'The name is UTF-8 that was read as Latin-1.',
    remedy: 'Decode the name as UTF-8 where it comes in, as from an upload.',
    bad: named('M=C3=83=C2=A4rz.pdf'),
    good: named('M=C3=A4rz.pdf'),
  },
  'missing-disposition': {
    summary: 'A named part has no Content-Disposition.',
    remedy: 'Add one, with the name as filename.',
    bad: ['Content-Type: text/plain; name="a.txt"'],
    good: ['Content-Type: text/plain; name="a.txt"', `${ATTACHMENT}; filename="a.txt"`],
  },
  'missing-extension': {
    summary: 'The name has no extension, though its type needs one.',
    remedy: 'Add the extension.',
    bad: plain('filename="Lease"'),
    good: plain('filename="Lease.pdf"'),
  },
  'missing-filename': {
    summary: 'An attachment has no name.',
    remedy: 'Give it a filename.',
    bad: [PDF, ATTACHMENT],
    good: ['Content-Type: image/png', 'Content-ID: <logo@example.com>'],
  },
  'name-mismatch': {
    summary: 'name and filename differ.',
    remedy: 'Give both the same name.',
    bad: [`${PDF}; name="a.pdf"`, `${ATTACHMENT}; filename="b.pdf"`],
    good: UMLAUT,
  },
  'path-in-filename': {
    summary: 'The name holds a slash or a backslash.',
    remedy: 'Send the base name, or replace the character.',
    bad: plain('filename="../reports/a.pdf"'),
    good: plain('filename="..reports.a.pdf"'),
  },
  'percent-encoded-name': {
    summary: 'The name is URL-encoded.',
    remedy: 'Decode a name that comes from a URL before you attach it.',
    bad: plain('filename="tide%20table.pdf"'),
    good: plain('filename="50% off.pdf"'),
  },
  'reserved-character': {
    summary: 'The name holds one of " : < > |.',
    remedy: 'Replace it, as the sanitize option does.',
    bad: plain('filename="Report 10:30.pdf"'),
    good: plain('filename="Report 10.30.pdf"'),
  },
  'single-quoted-name': {
    summary: 'The name is in single quotes.',
    remedy: 'Use double quotes.',
    bad: plain("filename='a.pdf'"),
    good: plain('filename="a.pdf"'),
  },
  'unescaped-character': {
    summary: 'An apostrophe or a star in the name is left bare.',
    remedy: 'Put the name in double quotes, or in RFC 2231 form write %27 and %2A.',
    bad: plain("filename=Bob's.pdf"),
    good: plain(`filename="Bob's.pdf"`),
  },
} satisfies Record<string, Guide>;
