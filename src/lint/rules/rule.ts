import { headerName } from '../../attachment/part-headers';
import { describeFlaw, type DefectCode } from '../../syntax/defects';
import { isNameParameter, type Profile } from '../../syntax/grammar';
import type { Field } from '../../syntax/header-block';
import type { ParsedParameter } from '../../syntax/parse-header';
import type { Edit } from '../edit';
import type { Severity } from '../finding';
import type { Part } from '../part';
import type { RuleId } from './index';

/** The subject of every problem with the file name, whichever header shows it. */
export const THE_NAME = 'the name';

export interface Problem {
  readonly message: string;
  /** Into the part's header block. */
  readonly offset: number;
  /** The lower-case name of the header to show as the correction. */
  readonly header: string;
  /** What the problem is about. Problems of one rule with one subject make one finding. */
  readonly subject: string;
  /** Left out where a correction would be a guess. */
  readonly mend?: (edit: Edit) => void;
}

export interface Rule {
  readonly severity: Severity;
  /** Which reader it hurts, and how. */
  readonly impact: string;
  /** The profile that writes this on purpose. */
  readonly acceptedBy?: Profile;
  /** Rules that would only report a side effect of this one on the same subject. */
  readonly explains?: readonly RuleId[];
  readonly check: (part: Part, settings: { readonly smtputf8: boolean }) => Problem[];
}

export type PartFlaw = Part['flaws'][number];

/** A `filename=` or `name=` with nothing after it. */
export const isEmptyName = ({ code, parameter }: PartFlaw): boolean =>
  code === 'missing-value' && isNameParameter(parameter);

export function subjectOf(part: Part, field: Field, parameter: string | undefined): string {
  const repeatsName = field.key === 'content-description' && part.description === part.filename;
  if (repeatsName || isNameParameter(parameter)) return THE_NAME;
  // The other parameters of a header share a subject, so that thousands make no more findings than one.
  return parameter === 'boundary' ? parameter : field.key;
}

export function flawProblem(part: Part, flaw: PartFlaw): Problem {
  const { field, parameter } = flaw;
  return {
    message: describeFlaw(flaw, headerName(field)),
    offset: field.valueStart + flaw.offset,
    header: field.key,
    subject: subjectOf(part, field, parameter),
    mend: (edit) => edit.rewrite(field, parameter),
  };
}

/** A check that reports the parser's defects of some kinds. */
export function fromDefects(
  codes: readonly DefectCode[],
  applies: (flaw: PartFlaw, part: Part) => boolean = () => true,
): Rule['check'] {
  return (part) => {
    const problems: Problem[] = [];
    for (const flaw of part.flaws) {
      if (codes.includes(flaw.code) && applies(flaw, part)) problems.push(flawProblem(part, flaw));
    }
    return problems;
  };
}

/** A problem with the name, placed at the parameter that carries it. */
export function nameProblem(
  part: Part,
  parameter: ParsedParameter,
  message: string,
  mend?: Problem['mend'],
): Problem {
  const header = part.headerOf(parameter);
  const offset =
    (header?.field.valueStart ?? 0) + (header?.wasEncoded ? 0 : parameter.forms[0].start);
  return { message, offset, header: header?.field.key ?? '', subject: THE_NAME, mend };
}

/** A problem with how a name is written, which writing it again mends. */
export function spellingProblem(part: Part, parameter: ParsedParameter, message: string): Problem {
  const field = part.headerOf(parameter)?.field;
  return nameProblem(
    part,
    parameter,
    message,
    field && ((edit): void => edit.rewrite(field, parameter.name)),
  );
}
