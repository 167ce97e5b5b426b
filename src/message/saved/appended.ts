import type { Line } from '../lines';
import { djangoSeparator } from './django';
import type { Container, Place, Separator } from './form';
import { fieldNames, looksLikeMail, startsWithField } from './mail-headers';
import { CAPITAL_F, isFromLine } from './mbox';
import { rubyMailSeparator } from './ruby-mail';

/** A file that starts with a message's own headers. Nothing says whether more were appended to it. */
export function appended(head: string): Container {
  const plainMarker =
    head.startsWith('Date:') || head.startsWith('Return-Path:') ? CAPITAL_F : undefined;
  return { holdsMany: false, plainMarker, separatorAt };
}

function separatorAt(line: Line, place: Place): Separator | undefined {
  if (!place.message) return { length: 0 };
  return (
    djangoSeparator(line, place) ??
    (place.isInside ? rubyMailSeparator(line, place) : afterLastBoundary(line))
  );
}

const ENDS_IN_HEADER_LINE = /(?:^|\n)(?:(?!--)[!-9;-~]+:|[ \t]+\S)[^\n]*\n$/;

/** No reader shows what follows the last closing boundary, so mail there is another message. */
function afterLastBoundary(line: Line): Separator | undefined {
  if (isFromLine(line.ahead())) return { length: line.text.length };
  // Only the first line of a run of headers is looked at, which keeps the search linear.
  if (!startsWithField(line.text) || ENDS_IN_HEADER_LINE.test(line.behind())) return undefined;
  return looksLikeMail(fieldNames(line.ahead())) ? { length: 0 } : undefined;
}
