import { FAULTS, RULE_CASES } from '../../fixtures/rules';
import { RULE_IDS, ruleOf } from '../../src/lint/rules';
import { expectCommitted } from './generated';

const INTRODUCTION = `# Lint rules

An error loses an attachment or its name in a real reader, or can get mail rejected. A warning hurts
fewer readers, or less. The rules look at Content-Type, Content-Disposition, Content-Description,
Content-ID and Content-Transfer-Encoding, at the boundaries, at the \`cid:\` links in HTML and at the
METHOD of a calendar, and at nothing else. One cause gives one finding: a fault that shows in both
\`name\` and \`filename\` is reported once, and its side effects are not.

\`fix\` mends a finding only where the header has one possible meaning, and each finding says
whether it is \`fixable\`. "Measured" means that \`npm run test:interop\` shows those readers missing
the name, and reading it once it is corrected. [Compatibility](compatibility.md) lists the readers
and the other sources. \`attachment-headers rules ID\` prints a rule's section.

## How rules grow

A release may add rules, and an existing rule may learn to find more mail that is really faulty. A new
rule is an error only if a real reader loses the attachment or its name, or a gateway rejects the
mail; any other is a warning. So an upgrade can fail a build, or stop a \`lint: true\` send, only over
such mail, unless you limit warnings. Rule ids are never removed or renamed.

## The rules

The tests lint every example on this page. In them, \`{x*30}\` stands for 30 letters.
`;

const code = (lines) => `\`\`\`text\n${lines.join('\n')}\n\`\`\``;
const faultsOf = (id) => FAULTS.filter(({ rule }) => rule === id);
const mends = (id) => (faultsOf(id).some(({ fixable }) => fixable) ? 'where certain' : 'no');

function section(id) {
  const { impact, acceptedBy } = ruleOf(id);
  const { summary, remedy, bad, good, evidence } = RULE_CASES[id];
  const readers = new Set(faultsOf(id).flatMap(({ misreadBy = [] }) => misreadBy));
  const sources = [readers.size > 0 && `Measured (${[...readers].join(', ')}).`, evidence].filter(
    Boolean,
  );
  const accepted = acceptedBy ? ` Off in the \`${acceptedBy}\` profile.` : '';
  return [
    `### ${id}`,
    `${summary} ${impact} ${remedy}${accepted}`,
    'Bad:',
    code(bad),
    'Good:',
    code(good),
    `Evidence: ${sources.join(' ')}`,
  ].join('\n\n');
}

test('docs/rules.md says what the rules and their fixtures say', () => {
  const table = [
    '| rule | severity | fixed |',
    '| --- | --- | --- |',
    ...RULE_IDS.map((id) => `| [${id}](#${id}) | ${ruleOf(id).severity} | ${mends(id)} |`),
  ];
  expectCommitted(
    'docs/rules.md',
    `${INTRODUCTION}\n${table.join('\n')}\n\n${RULE_IDS.map(section).join('\n\n')}\n`,
  );
});
