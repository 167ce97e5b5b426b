import type { RuleId } from '../rule-id';
import { encodingGuides } from './encoding';
import type { Guide } from './examples';
import { nameGuides } from './names';
import { parameterGuides } from './parameters';
import { structureGuides } from './structure';

/** Apart from the rules, so that a bundle that only lints does not carry them. */
export const GUIDES: Readonly<Record<RuleId, Guide>> = {
  ...encodingGuides,
  ...nameGuides,
  ...parameterGuides,
  ...structureGuides,
};
