import { checkFlag, checkObject, HeaderError, wrongType } from '../header-error';
import { checkFallbackCharset, checkProfile } from '../headers/checks';
import { quote } from '../printable';
import type { Profile } from '../syntax/grammar';
import type { Severity } from './finding';
import { isRuleId, RULE_IDS, ruleOf, type RuleId } from './rules';

export interface LintOptions {
  /** Accept what this profile writes, and write corrections in it. The default is `compatible`. */
  readonly profile?: Profile;
  readonly rules?: Readonly<Partial<Record<RuleId, Severity | 'off'>>>;
  /** The mail travels with SMTPUTF8, so raw UTF-8 in headers is allowed. */
  readonly smtputf8?: boolean;
  /** The charset of bytes that are neither labelled nor UTF-8. Without it, they are not fixed. */
  readonly fallbackCharset?: string;
}

export interface FixOptions extends LintOptions {
  /** Fix a message under a DKIM signature too. It must then be signed again. */
  readonly force?: boolean;
}

/** Options that have been checked. */
export interface Settings {
  readonly profile: Profile;
  /** The rules that are on. */
  readonly severities: ReadonlyMap<RuleId, Severity>;
  readonly smtputf8: boolean;
  readonly fallbackCharset: string | undefined;
  readonly force: boolean;
}

export function toSettings(options: FixOptions = {}): Settings {
  checkObject('options', options);
  const profile = checkProfile(options.profile);
  const severities = new Map<RuleId, Severity>();
  for (const id of RULE_IDS)
    if (ruleOf(id).acceptedBy !== profile) severities.set(id, ruleOf(id).severity);

  const { rules = {} } = options;
  checkObject('rules', rules);
  for (const [id, level] of Object.entries<unknown>(rules)) {
    if (!isRuleId(id))
      throw new HeaderError(
        'unknown-rule',
        `The rule ${quote(id)} is unknown. Use one of: ${RULE_IDS.join(', ')}.`,
      );
    if (level === 'off') severities.delete(id);
    else if (level === 'error' || level === 'warning') severities.set(id, level);
    else if (level !== undefined)
      throw wrongType(`The level of ${id}`, '"off", "warning" or "error"', level);
  }
  return {
    profile,
    severities,
    smtputf8: checkFlag('smtputf8', options.smtputf8),
    fallbackCharset: checkFallbackCharset(options.fallbackCharset),
    force: checkFlag('force', options.force),
  };
}
