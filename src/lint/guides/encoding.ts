import { ATTACHMENT, PDF, plain, UMLAUT, umlaut, type Guide } from './examples';

export const encodingGuides = {
  'duplicate-section': {
    summary: 'Two sections of a value have one number.',
    remedy: 'Number the sections 0, 1, 2 and so on.',
    bad: [
      `${PDF}; name="ab.pdf"`,
      `${ATTACHMENT};`,
      ' filename*0="a"; filename*0="a"; filename*1="b.pdf"',
    ],
    good: [`${PDF}; name="ab.pdf"`, `${ATTACHMENT};`, ' filename*0="a"; filename*1="b.pdf"'],
  },
  'encoded-word-in-filename': {
    summary: 'filename holds RFC 2047 encoded-words.',
    remedy: 'Write filename in RFC 2231 form, and keep the encoded-words for name.',
    bad: umlaut('filename="=?UTF-8?Q?=C3=9C.pdf?="'),
    good: UMLAUT,
  },
  'invalid-escape': {
    summary: 'An encoded value is damaged.',
    remedy: 'Escape each "%" as %25, and cut no encoded-word short.',
    bad: plain("filename*=UTF-8''100%.pdf"),
    good: [`${PDF}; name="100%.pdf"`, `${ATTACHMENT}; filename*=UTF-8''100%25.pdf`],
  },
  'missing-name-fallback': {
    summary: 'The name is only in RFC 2231 form.',
    remedy: 'Also give Content-Type a name parameter, in encoded-words.',
    bad: plain("filename*=UTF-8''%C3%9C.pdf"),
    good: UMLAUT,
  },
  'missing-section': {
    summary: 'A section of a value is missing.',
    remedy: 'Number the sections 0, 1, 2 and so on.',
    bad: [`${PDF}; name="ab.pdf"`, `${ATTACHMENT}; filename*0="a"; filename*2="b.pdf"`],
    good: [`${PDF}; name="ab.pdf"`, `${ATTACHMENT}; filename*0="a"; filename*1="b.pdf"`],
  },
  'missing-star': {
    summary: 'An RFC 2231 value lacks the star on its parameter.',
    remedy: 'Write filename*= instead of filename=.',
    bad: plain("filename=UTF-8''%C3%9C.pdf"),
    good: UMLAUT,
  },
  'padded-encoded-word': {
    summary: 'A base64 encoded-word ends in padding before another.',
    remedy: 'Cut the bytes into multiples of three, or use the Q encoding.',
    bad: [`${PDF}; name="=?UTF-8?B?YQ==?= =?UTF-8?B?Yi5wZGY=?="`, ATTACHMENT],
    good: [`${PDF}; name="=?UTF-8?B?YWIu?= =?UTF-8?B?cGRm?="`, ATTACHMENT],
  },
  'quoted-extended-value': {
    summary: 'An RFC 2231 value is in quotes.',
    remedy: 'Percent-encode it, and leave the quotes out.',
    bad: umlaut(`filename*="UTF-8''%C3%9C.pdf"`),
    good: UMLAUT,
  },
  'raw-8bit': {
    summary: 'A content header holds raw bytes beyond ASCII.',
    remedy: 'Encode the value. If the mail travels with SMTPUTF8, say so in the options.',
    bad: [`${PDF}; name="Ü.pdf"`, `${ATTACHMENT}; filename="Ü.pdf"`],
    good: UMLAUT,
  },
  'section-order': {
    summary: 'The sections of a value are out of order.',
    remedy: 'Write them in the order of their numbers.',
    bad: [`${PDF}; name="ab.pdf"`, `${ATTACHMENT}; filename*1="b.pdf"; filename*0="a"`],
    good: [`${PDF}; name="ab.pdf"`, `${ATTACHMENT}; filename*0="a"; filename*1="b.pdf"`],
  },
  'split-character': {
    summary: 'A character is split between encoded-words.',
    remedy: 'Cut the text between characters, and then encode each piece.',
    bad: umlaut('filename="=?UTF-8?Q?=C3?= =?UTF-8?Q?=9C.pdf?="'),
    good: umlaut("filename*0*=UTF-8''%C3; filename*1*=%9C.pdf"),
  },
  'split-escape': {
    summary: 'An escape is split between sections or words.',
    remedy: 'Cut the text between characters, and then encode each piece.',
    bad: [PDF, `${ATTACHMENT};`, " filename*0*=UTF-8''%C3%9; filename*1*=C.pdf"],
    good: umlaut("filename*0*=UTF-8''%C3%9C; filename*1*=.pdf"),
  },
  'unknown-charset': {
    summary: "A value's charset is missing or unknown.",
    remedy: 'Write it in UTF-8, labelled "UTF-8".',
    bad: umlaut("filename*=x-unknown''%C3%9C.pdf"),
    good: umlaut("filename*=latin1''%DC.pdf"),
  },
  'unreadable-language': {
    summary: 'The name has a language tag that readers trip on.',
    remedy: 'Leave the tag out, or keep its first two letters.',
    bad: umlaut("filename*=UTF-8'de-CH'%C3%9C.pdf"),
    good: umlaut("filename*=UTF-8'de'%C3%9C.pdf"),
  },
  'wrong-charset': {
    summary: 'A value is not in the charset that it declares.',
    remedy: 'Write it in UTF-8, labelled "UTF-8".',
    bad: umlaut("filename*=us-ascii''%C3%9C.pdf"),
    good: umlaut("filename*=iso-8859-1''%DC.pdf"),
  },
} satisfies Record<string, Guide>;
