import {
  around,
  ATTACHMENT,
  calendar,
  forwarded,
  images,
  multipart,
  nested,
  page,
  plain,
  withBody,
  type Guide,
} from './examples';

export const structureGuides = {
  'ambiguous-boundary': {
    summary: 'A boundary is encoded, or has blanks after it.',
    remedy: 'Write it plainly, in quotes, with the semicolon right after them.',
    bad: multipart('boundary="in" ; charset=utf-8'),
    good: multipart('boundary="in"; charset=utf-8'),
  },
  'boundary-clash': {
    summary: 'An inner boundary can be taken for an outer one.',
    remedy: 'Give each multipart a random boundary of its own.',
    bad: nested('in'),
    good: nested('other'),
  },
  'boundary-not-found': {
    summary: 'A multipart has no parts.',
    remedy: 'Start each part with two dashes and the boundary that Content-Type gives.',
    bad: multipart('boundary=in', 'other'),
    good: multipart('boundary=in'),
  },
  'boundary-prefix': {
    summary: 'An inner boundary starts with an outer one.',
    remedy: 'Give each multipart a random boundary of its own, or put the difference in front.',
    bad: around('in.2'),
    good: around('2.in'),
  },
  'broken-cid-link': {
    summary: 'A cid: link in the HTML matches no part.',
    remedy: "Make the link the part's Content-ID, without the angle brackets.",
    bad: page('cid:logo', '<logo@example.com>'),
    good: page('cid:logo@example.com', '<logo@example.com>'),
  },
  'calendar-method': {
    summary: "method= differs from the calendar's METHOD.",
    remedy: "Give Content-Type a method parameter that repeats the calendar's METHOD.",
    bad: calendar(''),
    good: calendar('; method=REQUEST'),
  },
  'duplicate-content-id': {
    summary: 'Two parts have one Content-ID.',
    remedy: 'Give each part its own.',
    bad: images('a'),
    good: images('b'),
  },
  'empty-boundary': {
    summary: 'A multipart has no boundary.',
    remedy: 'Give it one that appears nowhere in its content.',
    bad: multipart('boundary=""'),
    good: multipart('boundary="in"'),
  },
  'encoded-message': {
    summary: 'An attached message is in base64 or quoted-printable.',
    remedy: 'Attach it as 7bit or 8bit, or as application/octet-stream.',
    bad: forwarded('base64', [
      'Q29udGVudC1UeXBlOiBhcHBsaWNhdGlvbi9wZGYKQ29udGVudC1EaXNwb3NpdGlvbjogYXR0YWNo',
      'bWVudDsgZmlsZW5hbWU9ImEucGRmIgoKeAo=',
    ]),
    good: forwarded('7bit', [...plain('filename="a.pdf"'), '', 'x']),
  },
  'hidden-attachment': {
    summary: 'An attachment is in multipart/related or /alternative.',
    remedy: 'Put the body and the attachments side by side in multipart/mixed.',
    bad: withBody('related'),
    good: withBody('mixed'),
  },
  'invalid-content-id': {
    summary: 'A Content-ID lacks its brackets, doubles them or is encoded.',
    remedy: 'Write it plainly, in one pair of angle brackets.',
    bad: page('cid:logo', 'logo'),
    good: page('cid:logo', '<logo>'),
  },
  'tnef-part': {
    summary: 'The attachments are wrapped in winmail.dat.',
    remedy: 'Send as HTML or plain text, not as Rich Text.',
    bad: ['Content-Type: application/ms-tnef; name="winmail.dat"'],
    good: ['Content-Type: application/octet-stream', `${ATTACHMENT}; filename="mail.dat"`],
  },
  'unclosed-multipart': {
    summary: 'A multipart is never closed.',
    remedy: 'End it with two dashes, the boundary and two more dashes.',
    bad: withBody('mixed').slice(0, -1),
    good: withBody('mixed'),
  },
} satisfies Record<string, Guide>;
