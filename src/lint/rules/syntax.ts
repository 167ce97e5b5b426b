import {
  CONTENT_HEADERS,
  headerName,
  type StructuredField,
} from '../../attachment/content-headers';
import { quote } from '../../printable';

import type { PartInReview } from '../part-in-review';
import { allOf, fromDefects, inBothHeaders } from './checks';
import { isEmptyName, parameterDraft } from './drafts';
import { NONE, type Check, type FindingDraft, type Rule } from './rule';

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
  (defect, part) =>
    !(isEmptyName(defect) && part.isMarkedAttachment && part.filename === undefined),
);

export const syntaxRules = {
  'unquoted-value': {
    severity: 'error',
    needs: ['defect'],
    impact:
      'MIME::Tools and CPython cut the value at the first space or special character; Go and Jakarta Mail read none.',
    explains: [
      'encoded-word-in-filename',
      'unescaped-character',
      'single-quoted-name',
      'missing-star',
      'ambiguous-boundary',
    ],
    check: fromDefects(['unquoted-value']),
  },
  'unclosed-quote': {
    severity: 'error',
    needs: ['defect'],
    impact: 'MIME::Tools, Ruby mail, Go and Jakarta Mail read no value.',
    explains: ['fold-in-quotes', 'ambiguous-value'],
    check: fromDefects(['unclosed-quote']),
  },
  'malformed-header': {
    severity: 'error',
    needs: ['defect', 'stray-line'],
    impact:
      'Thunderbird, MIME::Tools and most other readers lose the parameter, or cut it at the fault.',
    explains: ['missing-section', 'ambiguous-boundary'],
    check: allOf(malformedValues, brokenFolds),
  },
  'empty-parameter': {
    severity: 'warning',
    needs: ['defect'],
    impact: 'Go, Jakarta Mail and Ruby mail read no name after two semicolons in a row.',
    check: fromDefects(['empty-parameter']),
  },
  'fold-in-quotes': {
    severity: 'warning',
    needs: ['attachment'],
    impact:
      "CPython's compat32 policy keeps the line break in the name, and Outlook is reported to show a folded tab as an underscore.",
    check: (part) => (part.isAttachment ? inBothHeaders(part, foldsIn) : NONE),
  },
  'invalid-date': {
    severity: 'warning',
    needs: ['defect'],
    impact: 'RFC 2183 asks for an RFC 5322 date, so a reader that keeps file dates cannot use it.',
    check: withoutMend(fromDefects(['invalid-date'])),
  },
  'invalid-size': {
    severity: 'warning',
    needs: ['defect'],
    impact: 'RFC 2183 asks for a number of bytes, so a reader that shows the size cannot use it.',
    check: withoutMend(fromDefects(['invalid-size'])),
  },
} satisfies Record<string, Rule>;

function withoutMend(check: Check): Check {
  return (part, settings) => check(part, settings).map((draft) => ({ ...draft, mend: undefined }));
}

function foldsIn(part: PartInReview, header: StructuredField): readonly FindingDraft[] {
  const { field } = header;
  let drafts: FindingDraft[] | undefined;
  for (const { forms } of header.parameters) {
    const form = forms.find(({ isQuoted, isFoldedInText }) => isQuoted && isFoldedInText);
    if (!form) continue;
    const message = `${headerName(field)} parameter ${quote(form.name)} is folded inside its quotes.`;
    (drafts ??= []).push({
      ...parameterDraft(part, header, form, message),
      offset: field.valueStart + form.foldAt,
    });
  }
  return drafts ?? NONE;
}

/** A line after a content header that is neither indented nor a header of its own. */
function brokenFolds({ hasStrayLines, fields, defects }: PartInReview): readonly FindingDraft[] {
  if (!hasStrayLines || defects.some(({ code }) => code === 'unclosed-quote')) return NONE;
  return fields.flatMap(({ key, start }, index) => {
    const above = fields[index - 1];
    if (key !== '' || !above || !CONTENT_HEADERS.has(above.key)) return [];
    const message = `The line after ${headerName(above)} is not a header, and is not indented to continue one.`;
    return { message, offset: start, header: above.key, subject: above.key };
  });
}
