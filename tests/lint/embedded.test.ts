import { lintMessage } from '../../src/lint';
import { CidLinks } from '../../src/lint/bodies/cid-links';
import { messageWith, rulesOf } from '../support/mail';

function linksIn(html, size) {
  const scanner = new CidLinks(size);
  for (let start = 0; start < html.length; start += size) {
    scanner.write(html.slice(start, start + size));
  }
  scanner.end();
  return [...scanner.links];
}

test.each([
  ['<img alt="a > b" src="cid:a">', ['a']],
  ["<IMG\nSRC = 'CID:a'><body background=cid:b>", ['a', 'b']],
  ['<!--[if gte vml 1]><v:imagedata src="cid:a"/><![endif]-->', ['a']],
  ['<img srcset="cid:a 1x, cid:b 2x">', ['a', 'b']],
  [
    '<td style="background: url(&quot;cid:a&quot;)"><style>p { background: url(cid:b) }</STYLE>',
    ['a', 'b'],
  ],
  [`<img src="data:${'A'.repeat(9000)}"><v:fill o:href="cid:a"/>`, ['a']],
  [
    '<p>Write src="cid:a", url(cid:b) or [cid:c].</p> &lt;img src="cid:d"&gt; 1 < 2 src="cid:e"',
    [],
  ],
  ['<img alt="cid:a" data-src="cid:b" title="src=cid:c"><a href="https://example.com/?cid:d">', []],
  ['<!-- <img src="cid:a"> --><script>"<img src=cid:b>"</script><img src="cid:c">', ['c']],
])('%s links to %j, wherever it is cut', (html, links) => {
  const padded = `${'<p>text</p>'.repeat(200)}${html}${' '.repeat(3000)}`;
  for (const size of [1, 7, 1150, Infinity]) {
    expect(linksIn(padded, Math.min(size, padded.length))).toEqual(links);
  }
});

const html = (text, headers = '') => `Content-Type: text/html\r\n${headers}\r\n${text}\r\n`;
const image = (id) => `Content-Type: image/png; name=a.png\r\nContent-ID: <${id}>\r\n`;
const LINK = '<img src="cid:a%40b">';

test.each([
  ['a URL-encoded link', [html(LINK), image('a@b')], []],
  ['an image before its link', [image('a@b'), html(LINK)], []],
  ['base64', [html(btoa(LINK), 'Content-Transfer-Encoding: base64\r\n')], ['broken-cid-link']],
  ['another letter case', [html(LINK), image('A@b')], ['broken-cid-link']],
  ['an attached page', [html(LINK, 'Content-Disposition: attachment; filename=a.html\r\n')], []],
  [
    'an image in an attached message',
    [html(LINK), `Content-Type: message/rfc822\r\n\r\n${image('a@b')}\r\n`],
    ['broken-cid-link'],
  ],
])('%s', async (_, blocks, rules) => {
  expect(rulesOf(await lintMessage(messageWith(...blocks)))).toEqual(rules);
});

test('a file in multipart/related is not hidden if the HTML links to it', async () => {
  const file =
    'Content-Type: application/pdf\r\nContent-Disposition: attachment; filename=a.pdf\r\nContent-ID: <a@b>\r\n';
  const related = (text) => messageWith(html(text), file).replace('mixed', 'related');
  expect(await lintMessage(related('<a href="cid:a@b">'))).toEqual([]);
  expect(await lintMessage(related('<p>'))).toMatchObject([
    { rule: 'hidden-attachment', part: '1.3' },
  ]);
});

test.each([
  ['; method=request', 'METH\r\n OD:Request', []],
  ['', 'VERSION:2.0', []],
  ['', 'METHOD:PUBLISH', []],
  ['; method=PUBLISH', 'METHOD:REQUEST', ['calendar-method']],
])('text/calendar%s with %j', async (parameters, line, rules) => {
  const body = btoa(`BEGIN:VCALENDAR\r\n${line}\r\nEND:VCALENDAR\r\n`);
  const block = `Content-Type: text/calendar${parameters}\r\nContent-Transfer-Encoding: base64\r\n\r\n${body}\r\n`;
  expect(rulesOf(await lintMessage(messageWith(block)))).toEqual(rules);
});
