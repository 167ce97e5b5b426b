import { blockOf, FAULTS, RULE_CASES } from '../../fixtures/rules';
import { attachmentHeaders } from '../../src';
import { fixMessage } from '../../src/lint';
import { RULE_IDS, ruleOf } from '../../src/lint/rules';
import { messageWith } from '../support/mail';
import { READERS, readNames, SLOW } from './panel';

const MEASURED = FAULTS.filter(({ misreadBy }) => misreadBy);
let readings;

/** An example that is a multipart is a whole message, since several readers look only one level down. */
const messageOf = (lines) =>
  lines[0].includes('multipart/')
    ? `From: a@example.com\r\nMIME-Version: 1.0\r\n${blockOf(lines)}`
    : messageWith(blockOf(lines));

/** The fix; or where that would be a guess, what the sender should have written. */
async function corrected({ rule, bad, fixable, name }) {
  if (fixable) return (await fixMessage(messageOf(bad))).message;
  return bad.includes('')
    ? messageOf(RULE_CASES[rule].good)
    : messageWith(attachmentHeaders({ filename: name }));
}

beforeAll(async () => {
  const before = MEASURED.map(({ bad }) => messageOf(bad));
  const read = await readNames([...before, ...(await Promise.all(MEASURED.map(corrected)))]);
  readings = new Map(
    MEASURED.map((fault, index) => [
      fault,
      { before: read[index], after: read[MEASURED.length + index] },
    ]),
  );
}, SLOW);

test.each(MEASURED)(
  '$rule $index: $misreadBy misread it, and read it once it is corrected',
  (fault) => {
    const { before, after } = readings.get(fault);
    expect(fault.misreadBy.filter((reader) => before[reader] === fault.name)).toEqual([]);
    // Of a header, every reader must be right, but for mime4j, which has no RFC 2231.
    const isBound = (reader) =>
      fault.bad.includes('')
        ? fault.misreadBy.includes(reader)
        : !['mime4j', ...(fault.unreadBy ?? [])].includes(reader);
    expect(
      Object.entries(after).filter(([reader, name]) => isBound(reader) && name !== fault.name),
    ).toEqual([]);
  },
);

test.each(RULE_IDS)('each reader that %s blames has a case above', (rule) => {
  const shown = MEASURED.filter((fault) => fault.rule === rule).flatMap(({ misreadBy }) =>
    misreadBy.map((reader) => READERS[reader].title.split(',')[0]),
  );
  // What "recent MIME::Tools" does comes from its source.
  const impact = ruleOf(rule).impact.replace('Recent MIME::Tools', '');
  const blamed = Object.values(READERS)
    .map(({ title }) => title.split(',')[0])
    .filter((title) => new RegExp(`\\b${title}\\b`).test(impact));
  expect(blamed.filter((title) => !shown.includes(title))).toEqual([]);
  expect(RULE_CASES[rule].evidence ?? shown[0]).toBeDefined();
});
