import type { Line } from '../lines';
import type { Place, Separator } from './form';
import { fieldNames, isWrittenBySoftware, looksLikeMail } from './mail-headers';

const RULE = /^-{79}\r?\n/;

/** Django's file and console backends write a line of 79 dashes after each message. */
export function djangoSeparator(line: Line, { isInside }: Place): Separator | undefined {
  if (!RULE.test(line.text)) return undefined;
  const { length } = line.text;
  // A body can hold such a line too.
  const names = fieldNames(line.ahead().slice(length));
  if (!looksLikeMail(names)) return undefined;
  return { length, isGuess: isInside && !isWrittenBySoftware(names) };
}
