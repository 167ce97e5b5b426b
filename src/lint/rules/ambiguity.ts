import { headerName } from '../../attachment/content-headers';
import { fromDefects } from './checks';
import type { FindingDraft, Rule } from './rule';

export const AMBIGUOUS =
  'Recent MIME::Tools calls the message ambiguous, and mail filters built on it can reject it.';

export const ambiguityRules = {
  'duplicate-header': {
    severity: 'error',
    needs: ['duplicate'],
    impact: `${AMBIGUOUS} GMime, Ruby mail and PHP mailparse take the last header, other readers the first.`,
    check: (part) =>
      part.headers.duplicates
        .filter((field) => field.key !== 'content-description')
        .map((field): FindingDraft => {
          const differs = part.isContested(field.key);
          return {
            message: `${headerName(field)} appears more than once, with ${differs ? 'different values' : 'the same value'}.`,
            offset: field.start,
            header: field.key,
            subject: field.key,
            mend: differs ? undefined : (edit): void => edit.drop(field),
          };
        }),
  },
  'duplicate-parameter': {
    severity: 'error',
    needs: ['defect'],
    impact: `${AMBIGUOUS} MIME::Tools takes the last value, where most readers take the first.`,
    check: fromDefects(['duplicate-parameter']),
  },
  'ambiguous-parameter': {
    severity: 'error',
    needs: ['defect'],
    impact: `${AMBIGUOUS} CPython, GMime and postal-mime take the plain value, other readers the extended one.`,
    check: fromDefects(['ambiguous-parameter']),
  },
  'duplicate-section': {
    severity: 'error',
    needs: ['defect'],
    impact: 'Thunderbird cuts the name at the repeat, and MIME::Tools joins both copies.',
    explains: ['missing-section', 'section-order', 'wrong-charset', 'invalid-escape'],
    check: fromDefects(['duplicate-section']),
  },
} satisfies Record<string, Rule>;
