import { CONTENT_HEADERS, headerName, type StructuredField } from '../../attachment/part-headers';
import { quote } from '../../printable';

import type { Part } from '../part';
import { fromDefects, isEmptyName, subjectOf, type Problem, type Rule } from './rule';

const malformedValues = fromDefects(
  [
    'encoded-header',
    'invalid-parameter-name',
    'invalid-section',
    'invalid-type',
    'missing-semicolon',
    'missing-type',
    'missing-value',
    'repeated-charset',
    'unescaped-quote',
    'unexpected-text',
  ],
  // An attachment whose `filename=` is empty is better told that it has no name.
  (flaw, part) => !(isEmptyName(flaw) && part.isMarkedAttachment && part.filename === undefined),
);

export const syntaxRules = {
  'unquoted-value': {
    severity: 'error',
    impact:
      'MIME::Tools and CPython cut the value at the first space or special character; Go and Jakarta Mail read none.',
    explains: ['encoded-word-in-filename'],
    check: fromDefects(['unquoted-value']),
  },
  'unclosed-quote': {
    severity: 'error',
    impact: 'MIME::Tools, Ruby mail, Go and Jakarta Mail read no value.',
    explains: ['fold-in-quotes'],
    check: fromDefects(['unclosed-quote']),
  },
  'malformed-header': {
    severity: 'error',
    impact:
      'Thunderbird, MIME::Tools and most other readers lose the parameter, or cut it at the fault.',
    explains: ['missing-section'],
    check: (part, settings) => malformedValues(part, settings).concat(brokenFolds(part)),
  },
  'empty-parameter': {
    severity: 'warning',
    impact: 'Go, Jakarta Mail and Ruby mail read no name after two semicolons in a row.',
    check: fromDefects(['empty-parameter']),
  },
  'fold-in-quotes': {
    severity: 'warning',
    impact:
      "CPython's compat32 policy keeps the line break in the name, and Outlook is reported to show a folded tab as an underscore.",
    check: (part) =>
      part.isAttachment
        ? [...foldsIn(part, part.headers.contentType), ...foldsIn(part, part.headers.disposition)]
        : [],
  },
  'invalid-date': {
    severity: 'warning',
    impact: 'RFC 2183 asks for an RFC 5322 date, so a reader that keeps file dates cannot use it.',
    check: withoutMend(fromDefects(['invalid-date'])),
  },
  'invalid-size': {
    severity: 'warning',
    impact: 'RFC 2183 asks for a number of bytes, so a reader that shows the size cannot use it.',
    check: withoutMend(fromDefects(['invalid-size'])),
  },
} satisfies Record<string, Rule>;

function withoutMend(check: Rule['check']): Rule['check'] {
  return (part, settings) =>
    check(part, settings).map((problem) => ({ ...problem, mend: undefined }));
}

function foldsIn(part: Part, header: StructuredField | undefined): Problem[] {
  if (!header || header.wasEncoded) return [];
  const { field } = header;
  return header.parameters
    .flatMap(({ forms }) => forms.find((form) => form.isQuoted && form.isFoldedInText) ?? [])
    .map(({ name, foldAt }) => ({
      message: `${headerName(field)} parameter ${quote(name)} is folded inside its quotes.`,
      offset: field.valueStart + foldAt,
      header: field.key,
      subject: subjectOf(part, field, name),
      mend: (edit) => edit.rewrite(field, name),
    }));
}

/** A line after a content header that is neither indented nor a header of its own. */
function brokenFolds({ hasStrayLines, fields, flaws }: Part): Problem[] {
  if (!hasStrayLines || flaws.some(({ code }) => code === 'unclosed-quote')) return [];
  return fields.flatMap(({ key, start }, index) => {
    const above = fields[index - 1];
    if (key !== '' || !above || !CONTENT_HEADERS.has(above.key)) return [];
    const message = `The line after ${headerName(above)} is not a header, and is not indented to continue one.`;
    return { message, offset: start, header: above.key, subject: above.key };
  });
}
