import { ambiguityRules } from './ambiguity';
import { consistencyRules } from './consistency';
import { encodingRules } from './encoding';
import { lineRules } from './lines';
import { nameRules } from './names';
import type { Rule } from './rule';
import { structureRules } from './structure';
import { syntaxRules } from './syntax';

const ALL_RULES = {
  ...ambiguityRules,
  ...syntaxRules,
  ...encodingRules,
  ...lineRules,
  ...nameRules,
  ...consistencyRules,
  ...structureRules,
};

/** Spelt out, so that the public types do not depend on how rules are built. */
export type RuleId =
  | 'ambiguous-parameter'
  | 'boundary-not-found'
  | 'control-character'
  | 'description-mismatch'
  | 'direction-override'
  | 'duplicate-content-id'
  | 'duplicate-header'
  | 'duplicate-parameter'
  | 'duplicate-section'
  | 'empty-boundary'
  | 'empty-filename'
  | 'empty-parameter'
  | 'encoded-word-in-filename'
  | 'extension-mismatch'
  | 'fold-in-quotes'
  | 'invalid-date'
  | 'invalid-escape'
  | 'invalid-size'
  | 'line-over-76'
  | 'line-over-998'
  | 'long-filename'
  | 'malformed-header'
  | 'media-type-mismatch'
  | 'missing-disposition'
  | 'missing-filename'
  | 'missing-name-fallback'
  | 'missing-section'
  | 'name-mismatch'
  | 'path-in-filename'
  | 'quoted-extended-value'
  | 'raw-8bit'
  | 'section-order'
  | 'split-character'
  | 'split-escape'
  | 'tnef-part'
  | 'unclosed-quote'
  | 'unknown-charset'
  | 'unquoted-value'
  | 'unreadable-language'
  | 'wrong-charset';

export const RULE_IDS: readonly RuleId[] = (
  Object.keys(ALL_RULES) as (keyof typeof ALL_RULES)[]
).sort();

export const isRuleId = (id: string): id is RuleId => Object.hasOwn(ALL_RULES, id);

export const ruleOf = (id: RuleId): Rule => ALL_RULES[id];
