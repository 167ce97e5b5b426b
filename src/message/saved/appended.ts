import type { Line } from '../lines';
import { djangoSeparator } from './django';
import type { Container, Separator } from './form';
import { fieldNames, looksLikeMail, startsWithField } from './mail-headers';
import { isFromLine } from './mbox';
import { rubyMailSeparator } from './ruby-mail';

/** A file that starts with a message's own headers. Nothing says whether more were appended to it. */
export const APPENDED: Container = {
  holdsMany: false,
  separatorAt(line, place) {
    if (!place.message) return { length: 0 };
    return (
      djangoSeparator(line, place) ??
      (place.isInside ? rubyMailSeparator(line, place) : afterLastBoundary(line))
    );
  },
};

const ENDS_IN_HEADER_LINE = /(?:^|\n)(?:(?!--)[!-9;-~]+:|[ \t]+\S)[^\n]*\n$/;

/** No reader shows what follows the last closing boundary, so mail there is another message. */
function afterLastBoundary(line: Line): Separator | undefined {
  if (isFromLine(line.ahead())) return { length: line.text.length };
  // Only the first line of a run of headers is looked at, which keeps the search linear.
  if (!startsWithField(line.text) || ENDS_IN_HEADER_LINE.test(line.behind())) return undefined;
  return looksLikeMail(fieldNames(line.ahead())) ? { length: 0 } : undefined;
}
