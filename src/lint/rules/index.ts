import type { RuleId } from '../rule-id';
import { ambiguityRules } from './ambiguity';
import { consistencyRules } from './consistency';
import { embeddedRules } from './embedded';
import { encodingRules } from './encoding';
import { gatewayRules } from './gateways';
import { lineRules } from './lines';
import { nameRules } from './names';
import type { Rule } from './rule';
import { spellingRules } from './spelling';
import { structureRules } from './structure';
import { syntaxRules } from './syntax';

const ALL_RULES = {
  ...ambiguityRules,
  ...gatewayRules,
  ...syntaxRules,
  ...encodingRules,
  ...lineRules,
  ...nameRules,
  ...spellingRules,
  ...consistencyRules,
  ...structureRules,
  ...embeddedRules,
};

export const RULE_IDS: readonly RuleId[] = (
  Object.keys(ALL_RULES) as (keyof typeof ALL_RULES)[]
).sort();

export const isRuleId = (id: string): id is RuleId => Object.hasOwn(ALL_RULES, id);

export const ruleOf = (id: RuleId): Rule => ALL_RULES[id];
