import type { Line } from '../lines';
import type { Place, Separator } from './form';
import { fieldNames, hasField, isWrittenBySoftware } from './mail-headers';

/** "The original message follows:" or "--- Forwarded ---". */
const INTRODUCTION = /(?::|---[^\n]*)\s*$/;

/**
 * Ruby mail's file delivery appends each message after a blank line, and nothing else marks it. A
 * body that quotes a message looks much the same, so such a separator is always a guess.
 */
export function rubyMailSeparator(line: Line, { message }: Place): Separator | undefined {
  if (!line.followsBlank || !message) return undefined;
  const names = fieldNames(line.ahead());
  if (!isWrittenBySoftware(names) || hasField(names, 'received')) return undefined;
  // Mail that has been delivered was not saved by its sender.
  if (message.field('received')) return undefined;
  const isInRubysOrder =
    /^(?:Return-Path|Date)$/.test(names[0] ?? '') && hasField(names, 'message-id');
  const isLikeTheLast = names[0] === message.fields[0]?.name && !INTRODUCTION.test(line.behind());
  return isInRubysOrder || isLikeTheLast ? { length: 0, isGuess: true } : undefined;
}
