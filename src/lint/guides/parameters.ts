import { ATTACHMENT, PDF, plain, type Guide } from './examples';

export const parameterGuides = {
  'ambiguous-comment': {
    summary: 'A comment holds a semicolon or another comment.',
    remedy: 'Leave the comment out.',
    bad: plain('(a (b)) filename="a.pdf"'),
    good: plain('filename="a.pdf"; size=3 (a (b))'),
  },
  'ambiguous-parameter': {
    summary: 'A parameter is given in two forms.',
    remedy: 'Write filename or filename*, not both.',
    bad: plain(`filename="a.pdf"; filename*=UTF-8''a.pdf`),
    good: plain('filename="a.pdf"'),
  },
  'ambiguous-value': {
    summary: 'A value is empty, or ends in a backslash.',
    remedy: 'Leave an empty parameter out, and percent-encode a backslash.',
    bad: plain('filename="a.pdf"; x-note=""'),
    good: plain('filename="a.pdf"; x-note="a"'),
  },
  'duplicate-header': {
    summary: 'A content header appears twice.',
    remedy: 'Replace the header instead of adding it again.',
    bad: [...plain('filename="a.pdf"'), `${ATTACHMENT}; filename=a.pdf`],
    good: [...plain('filename="a.pdf"'), 'X-Note: a', 'X-Note: a'],
  },
  'duplicate-parameter': {
    summary: 'A parameter appears twice.',
    remedy: 'Write it once.',
    bad: plain('filename="a.pdf"; filename="b.pdf"'),
    good: plain('filename="a.pdf"; x-filename="b.pdf"'),
  },
  'empty-parameter': {
    summary: 'Two semicolons have nothing between them.',
    remedy: 'Remove one.',
    bad: [PDF, `${ATTACHMENT};; filename="a.pdf"`],
    good: plain('filename="a.pdf";'),
  },
  'fold-in-quotes': {
    summary: 'A line is folded inside a quoted value.',
    remedy: 'Fold between parameters, and cut a long value into RFC 2231 sections.',
    bad: [PDF, `${ATTACHMENT}; filename="tide`, ' table.pdf"'],
    good: [PDF, `${ATTACHMENT};`, ' filename="tide table.pdf"'],
  },
  'invalid-date': {
    summary: 'A date parameter is no RFC 5322 date.',
    remedy: 'Write it as in a Date header, or leave it out.',
    bad: plain('filename=a.pdf; read-date="2026-03-01"'),
    good: [...plain('filename=a.pdf;'), ' read-date="1 Mar 26 09:30 EST"'],
  },
  'invalid-size': {
    summary: 'size is not a number of bytes.',
    remedy: 'Write digits only, or leave it out.',
    bad: plain('filename=a.pdf; size=2kB'),
    good: plain('filename=a.pdf; size=2048'),
  },
  'line-over-76': {
    summary: 'A header line is over 76 columns.',
    remedy: 'Fold between parameters, and cut a long value into RFC 2231 sections.',
    bad: plain('filename="{x*30}.pdf"'),
    good: plain('filename="{x*28}.pdf"'),
  },
  'line-over-998': {
    summary: 'A header line is over 998 columns.',
    remedy: 'Fold between parameters, and cut a long value into RFC 2231 sections.',
    bad: [...plain('filename="a.pdf";'), ' x-note="{x*989}"'],
    good: [...plain('filename="a.pdf"'), 'Content-ID: <{x*984}>'],
  },
  'malformed-header': {
    summary: 'A content header breaks the grammar.',
    remedy: 'Put a semicolon before each parameter, escape quotes, and indent continued lines.',
    bad: [PDF, `${ATTACHMENT} filename="a.pdf"`],
    good: plain('filename="a.pdf"'),
  },
  'unclosed-quote': {
    summary: 'A quoted value is never closed.',
    remedy: 'Add the closing quote.',
    bad: plain('filename="a b.pdf'),
    good: plain('filename="a b.pdf"'),
  },
  'unquoted-value': {
    summary: 'A value needs quotes, and has none.',
    remedy: 'Put it in double quotes.',
    bad: plain('filename=tide table.pdf'),
    good: plain('filename=tide-table.pdf'),
  },
} satisfies Record<string, Guide>;
