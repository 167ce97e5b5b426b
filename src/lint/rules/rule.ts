import { headerName, textOf, type StructuredField } from '../../attachment/content-headers';
import type { Ending } from '../../message/events';
import type { Part } from '../../message/part';
import { quote } from '../../printable';
import { describeDefect, type DefectCode } from '../../syntax/defects';
import { isNameParameter, type Profile } from '../../syntax/grammar';
import type { Field } from '../../syntax/header-block';
import type { ParsedParameter } from '../../syntax/read/parse-header';
import type { RawParameter } from '../../syntax/read/raw-parameter';
import type { Edit } from '../fix/edit';
import type { Severity } from '../finding';
import type { MessageSurvey } from '../message-survey';
import type { PartDefect, PartInReview } from '../part-in-review';
import type { RuleId } from '../rule-id';
import type { Trait } from '../traits';

/** The subject of every draft with the file name, whichever header shows it. */
export const THE_NAME = 'the name';

/** What a rule says of a fault. The review makes a Finding of it. */
export interface FindingDraft {
  readonly message: string;
  /** Into the part's header block. */
  readonly offset: number;
  /** The lower-case name of the header to show as the correction. */
  readonly header: string;
  /** What the draft is about. Drafts of one rule with one subject make one finding. */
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
  /** The rule is not run on a part with none of these, which spares most parts most rules. */
  readonly needs?: readonly Trait[];
  /** Judges a part's headers. */
  readonly check?: Check;
  /** Judges what only shows once a message, a multipart or a scanned body has ended. A draft may be about a part inside it. */
  readonly checkEnd?: (
    part: PartInReview,
    end: PartEnd,
  ) => readonly (FindingDraft & { readonly part?: PartInReview })[];
}

export type Check = (
  part: PartInReview,
  settings: { readonly smtputf8: boolean },
) => readonly FindingDraft[];

export interface PartEnd {
  /** Of a multipart. */
  readonly ending: Ending | undefined;
  /** Of a calendar: in upper case, and empty if it has none. */
  readonly calendarMethod: string | undefined;
  /** Complete if the part is a whole message. */
  readonly survey: MessageSurvey;
}

/** Nearly every check finds nothing, and that should cost nothing. */
export const NONE: readonly FindingDraft[] = [];

/** A `filename=` or `name=` with nothing after it. */
export const isEmptyName = ({ code, parameter }: PartDefect): boolean =>
  code === 'missing-value' && isNameParameter(parameter);

export function subjectOf(part: PartInReview, field: Field, parameter: string | undefined): string {
  const repeatsName = field.key === 'content-description' && part.description === part.filename;
  if (repeatsName || isNameParameter(parameter)) return THE_NAME;
  // The other parameters of a header share a subject, so that thousands make no more findings than one.
  return parameter === 'boundary' ? parameter : field.key;
}

export function defectDraft(part: PartInReview, defect: PartDefect): FindingDraft {
  const { field, parameter } = defect;
  return {
    message: describeDefect(defect, headerName(field)),
    offset: field.valueStart + defect.offset,
    header: field.key,
    subject: subjectOf(part, field, parameter),
    mend: (edit) => edit.rewrite(field, parameter),
  };
}

/** A check that reports the parser's defects of some kinds. */
export function fromDefects(
  codes: readonly DefectCode[],
  applies: (defect: PartDefect, part: PartInReview) => boolean = () => true,
): Check {
  return (part) => {
    if (part.defects.length === 0) return NONE;
    const drafts: FindingDraft[] = [];
    for (const defect of part.defects) {
      if (codes.includes(defect.code) && applies(defect, part)) {
        drafts.push(defectDraft(part, defect));
      }
    }
    return drafts;
  };
}

/** A draft with the name, placed at the parameter that carries it. */
export function nameDraft(
  part: PartInReview,
  parameter: ParsedParameter,
  message: string,
  mend?: FindingDraft['mend'],
): FindingDraft {
  const header = part.headerOf(parameter);
  const offset =
    (header?.field.valueStart ?? 0) + (header?.wasEncoded ? 0 : parameter.forms[0].start);
  return { message, offset, header: header?.field.key ?? '', subject: THE_NAME, mend };
}

/** A draft with how a name is written, which writing it again mends. */
export function spellingDraft(
  part: PartInReview,
  parameter: ParsedParameter,
  message: string,
): FindingDraft {
  const field = part.headerOf(parameter)?.field;
  return nameDraft(
    part,
    parameter,
    message,
    field && ((edit): void => edit.rewrite(field, parameter.name)),
  );
}

/** A check on the text of each name. `faultOf` ends the sentence that starts with the name. */
export function aboutNames(
  faultOf: (name: string, part: PartInReview) => string | false | undefined,
): Check {
  return (part) => {
    const { names } = part;
    for (let index = 0; index < names.length; index++) {
      const parameter = names[index];
      // The two nearly always say the same.
      if (!parameter || (index > 0 && parameter.reading.text === part.filename)) continue;
      const name = index === 0 ? (part.filename ?? '') : textOf(parameter);
      const fault = faultOf(name, part);
      if (fault) return [nameDraft(part, parameter, `The name ${quote(name)} ${fault}.`)];
    }
    return NONE;
  };
}

/** A fault in how one parameter is written, which writing it again mends. */
export function parameterDraft(
  part: PartInReview,
  { field }: StructuredField,
  { name, start }: RawParameter,
  message: string,
): FindingDraft {
  return {
    message,
    offset: field.valueStart + start,
    header: field.key,
    subject: subjectOf(part, field, name),
    mend: (edit) => edit.rewrite(field, name),
  };
}

/** A fault of a whole header, given by its name in lower case. */
export function headerDraft(part: Part, header: string, message: string): FindingDraft {
  return { message, offset: part.field(header)?.start ?? 0, header, subject: header };
}

const BOUNCE_SENDER = /mailer-daemon|postmaster@/i;

/** Whether a part belongs to the message that a bounce returns, which servers often cut short. */
export function isReturnedMail(part: Part): boolean {
  const isBounce = (outer: Part): boolean =>
    outer.mediaType === 'multipart/report' || BOUNCE_SENDER.test(outer.field('from')?.value ?? '');
  return part.findAncestor((outer) => outer.isMessage)?.findAncestor(isBounce) !== undefined;
}

export function allOf(first: Check, second: Check): Check {
  return (part, settings) => {
    const some = first(part, settings);
    const more = second(part, settings);
    return more.length === 0 ? some : [...some, ...more];
  };
}

/** Runs a check on Content-Type and on Content-Disposition, where their text is as it was written. */
export function inBothHeaders(
  part: PartInReview,
  check: (part: PartInReview, header: StructuredField) => readonly FindingDraft[],
): readonly FindingDraft[] {
  const { contentType, disposition } = part.headers;
  const first = contentType && !contentType.wasEncoded ? check(part, contentType) : NONE;
  const second = disposition && !disposition.wasEncoded ? check(part, disposition) : NONE;
  return second.length === 0 ? first : [...first, ...second];
}
