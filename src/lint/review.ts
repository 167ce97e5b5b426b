import { HeaderError } from '../header-error';
import { byOffset } from '../syntax/defects';
import { Edit } from './edit';
import type { Finding, Protection } from './finding';
import type { ActiveRule, Settings } from './options';
import type { Part } from './part';
import type { Problem } from './rules/rule';

/** The problems that share a rule and a subject, and so make one finding. */
interface Cause {
  readonly rule: ActiveRule;

  readonly problems: [Problem, ...Problem[]];
}

type Causes = Map<string, Cause>;

export interface Review {
  readonly findings: Finding[];
  /** The part with every fixable finding mended; the same part if there is none. */
  readonly mended: Part;
}

/** Mending one fault can uncover the next, but never more often than this. */
const MAX_PASSES = 8;

const LEFT_ALONE: Record<Protection, string> = {
  'multipart-signed': 'It is not fixed, because the part is signed (multipart/signed).',
  dkim: 'It is not fixed unless forced, because that breaks the DKIM signature.',
  'encoded-message': 'It is not fixed, because the attached message that holds it is encoded.',
};

/** Runs the rules on one part. A finding counts as fixable only once its mend has been seen to work. */
export function review(part: Part, settings: Settings): Review {
  const causes = findCauses(part, settings);
  if (causes.size === 0) return { findings: [], mended: part };
  const [corrected, left] = mend(part, causes, settings);
  const { protection } = part.position;
  const protectedBy = protection === 'dkim' && settings.force ? undefined : protection;

  const findings = [...causes]
    .sort(([, a], [, b]) => byOffset(a.problems[0], b.problems[0]))
    .map(([key, { rule, problems }]): Finding => {
      const finding = toFinding(part, rule, problems[0]);
      if (left.has(key)) return finding;
      const correction = correctionFor(problems, corrected);
      if (!protectedBy) return { ...finding, fixable: true, correction };
      return {
        ...finding,
        message: `${finding.message} ${LEFT_ALONE[protectedBy]}`,
        correction,
        protectedBy,
      };
    });
  return { findings, mended: protectedBy ? part : corrected };
}

export function toFinding(part: Part, rule: ActiveRule, problem: Problem): Finding {
  const { id, messageNumber } = part.position;
  return {
    rule: rule.id,
    severity: rule.severity,
    message: problem.message,
    impact: rule.impact,
    line: part.lineAt(problem.offset),
    part: id,
    ...(messageNumber !== undefined && { messageNumber }),
    ...(part.filename !== undefined && { filename: part.filename }),
    fixable: false,
  };
}

function findCauses(part: Part, settings: Settings): Causes {
  const causes: Causes = new Map();
  const explained: string[] = [];
  for (const rule of settings.rules) {
    for (const problem of rule.check(part, settings)) {
      const key = `${rule.id} ${problem.subject}`;
      const cause = causes.get(key);
      if (cause) {
        cause.problems.push(problem);
      } else {
        causes.set(key, { rule, problems: [problem] });
        for (const effect of rule.explains ?? []) explained.push(`${effect} ${problem.subject}`);
      }
    }
  }
  for (const key of explained) causes.delete(key);
  return causes;
}

/** Mends until a pass removes no cause, which is what makes a second `fix` change nothing. */
function mend(original: Part, originalCauses: Causes, settings: Settings): [Part, Causes] {
  let [part, causes] = [original, originalCauses];
  for (let pass = 0; pass < MAX_PASSES && causes.size > 0 && !part.hasStrayLines; pass++) {
    const edit = new Edit(part, settings.profile);
    for (const { problems } of causes.values()) {
      for (const problem of problems) problem.mend?.(edit);
    }
    const next = withBlock(part, edit.apply());
    if (!next) break;
    const nextCauses = findCauses(next, settings);
    if ([...causes.keys()].every((key) => nextCauses.has(key))) break;
    [part, causes] = [next, nextCauses];
  }
  return [part, causes];
}

/** Undefined if nothing changed, or if the change would alter the name or how the body is read. */
function withBlock(part: Part, block: string): Part | undefined {
  if (block === part.block) return undefined;
  try {
    const next = part.withBlock(block);
    return next.filename === part.filename &&
      next.boundary === part.boundary &&
      next.mediaType === part.mediaType
      ? next
      : undefined;
  } catch (error) {
    // Encoding has pushed a huge header past the size limit.
    if (error instanceof HeaderError && error.code === 'header-too-large') return undefined;
    throw error;
  }
}

/** The headers that the problems are in, as the corrected part has them. */
function correctionFor(problems: readonly Problem[], { block, fields }: Part): string {
  const wanted = new Set(problems.map((problem) => problem.header));
  let lines = '';
  for (const { key, start, valueStart, value } of fields) {
    if (wanted.delete(key)) lines += `${block.slice(start, valueStart)}${value}\n`;
  }
  return Buffer.from(lines, 'latin1').toString().replace(/\r?\n/g, '\r\n');
}
