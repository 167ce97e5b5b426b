import { isUtf8 } from 'node:buffer';
import { headerName, readFields } from '../../attachment/part-headers';
import { quote } from '../../printable';
import { isCommonLabel } from '../../syntax/charsets';
import { isNameParameter, NON_ASCII } from '../../syntax/grammar';
import type { ParsedParameter } from '../../syntax/parse-header';
import type { Part } from '../part';
import type { RuleId } from './index';
import {
  flawProblem,
  fromDefects,
  spellingProblem,
  type PartFlaw,
  type Problem,
  type Rule,
} from './rule';

/** How an undecodable name should have been written is beside the point until it can be read. */
const CHOICE_OF_FORM: readonly RuleId[] = ['encoded-word-in-filename', 'missing-name-fallback'];

const undecodable = fromDefects(['unknown-charset', 'missing-charset']);

export const encodingRules = {
  'missing-section': {
    severity: 'error',
    impact: 'Thunderbird, CPython and Go cut the name at the gap.',
    explains: [
      'wrong-charset',
      'unknown-charset',
      'invalid-escape',
      'section-order',
      ...CHOICE_OF_FORM,
    ],
    check: fromDefects(['missing-section']),
  },
  'split-escape': {
    severity: 'error',
    impact:
      'Thunderbird falls back on name or shows "Part 1.2", and MIME::Tools garbles the character.',
    explains: CHOICE_OF_FORM,
    check: fromDefects(['split-escape']),
  },
  'invalid-escape': {
    severity: 'error',
    impact: 'Thunderbird falls back on name or shows "Part 1.2", and Go reads no name.',
    explains: ['wrong-charset', ...CHOICE_OF_FORM],
    check: fromDefects(['invalid-escape', 'invalid-encoded-word']),
  },
  'unknown-charset': {
    severity: 'error',
    impact: 'MIME::Tools reads an empty name, Go reads none, and Thunderbird can show the escapes.',
    explains: CHOICE_OF_FORM,
    check: (part, settings) => undecodable(part, settings).concat(uncommonCharsets(part)),
  },
  'wrong-charset': {
    severity: 'error',
    impact: 'Thunderbird shows the wrong letters or "Part 1.2", and MIME::Tools garbles the name.',
    explains: CHOICE_OF_FORM,
    check: fromDefects(['wrong-charset']),
  },
  'raw-8bit': {
    severity: 'error',
    impact:
      'MIME::Tools and Jakarta Mail garble the name, and a server without SMTPUTF8 may refuse the message.',
    check: (part, { smtputf8 }) => {
      const flaws = part.flaws.filter(
        ({ code }) => code === 'raw-legacy-bytes' || code === 'raw-utf8',
      );
      const inValues = flaws
        .filter(({ code }) => !smtputf8 || code === 'raw-legacy-bytes')
        .map((flaw) => flawProblem(part, flaw));
      return inValues.concat(rawBytesOutsideValues(part, flaws, smtputf8));
    },
  },
  'unreadable-language': {
    severity: 'error',
    impact:
      'MIME::Tools reads an empty name, and Ruby mail shows the charset and the tag in front of it.',
    acceptedBy: 'strict',
    check: (part) => {
      const malformed = part.flaws.filter(
        ({ code, parameter }) => code === 'invalid-language' && isNameParameter(parameter),
      );
      const tagged = part.names
        .filter(({ reading }) => reading.language?.includes('-'))
        .map((name) =>
          spellingProblem(
            part,
            name,
            `The name has the language tag ${quote(name.reading.language ?? '')}, which has more than one subtag.`,
          ),
        );
      return malformed.map((flaw) => flawProblem(part, flaw)).concat(tagged);
    },
  },
  'quoted-extended-value': {
    severity: 'warning',
    impact: 'Gmail is reported to cut the name at a quoted section.',
    check: fromDefects(['quoted-extended-value']),
  },
  'encoded-word-in-filename': {
    severity: 'warning',
    impact:
      "Go, Jakarta Mail and CPython's compat32 policy show the encoded text instead of the name.",
    acceptedBy: 'legacy',
    check: fromDefects(['encoded-word-in-parameter'], ({ parameter }) => parameter === 'filename'),
  },
  'split-character': {
    severity: 'warning',
    impact: 'MIME::Tools and Ruby mail garble the character.',
    explains: ['encoded-word-in-filename'],
    // Between RFC 2231 sections it is allowed, and every reader of the panel copes.
    check: fromDefects(['split-character'], isBetweenWords),
  },
  'section-order': {
    severity: 'warning',
    impact: 'PHP mailparse joins the sections in the order in which they stand.',
    check: fromDefects(['section-order']),
  },
} satisfies Record<string, Rule>;

/** Labels that this library can decode, such as Java's "ISO8859_1", but that readers cannot. */
function uncommonCharsets(part: Part): Problem[] {
  return part.names
    .filter(({ reading: { charset } }) => charset !== undefined && !isCommonLabel(charset))
    .map((name) =>
      spellingProblem(
        part,
        name,
        `The name has the charset label ${quote(name.reading.charset ?? '')}, which few readers know.`,
      ),
    );
}

/** In the description, or in a name that is not in RFC 2231 form. */
function isBetweenWords({ parameter }: PartFlaw, { names }: Part): boolean {
  const isInWords = ({ name, forms }: ParsedParameter): boolean =>
    name === parameter && !forms[0].isExtended;
  return parameter === undefined || names.some(isInWords);
}

/** In a comment or a Content-ID, where the parser decodes nothing and so reports nothing. */
function rawBytesOutsideValues(
  part: Part,
  reported: readonly PartFlaw[],
  smtputf8: boolean,
): Problem[] {
  return readFields(part.headers)
    .map(({ field }) => field)
    .filter(
      (field) => NON_ASCII.test(field.value) && !reported.some((flaw) => flaw.field === field),
    )
    .filter((field) => !(smtputf8 && isUtf8(Buffer.from(field.value, 'latin1'))))
    .map((field) => ({
      message: `${headerName(field)} holds raw 8-bit bytes.`,
      offset: field.valueStart + field.value.search(NON_ASCII),
      header: field.key,
      subject: field.key,
    }));
}
