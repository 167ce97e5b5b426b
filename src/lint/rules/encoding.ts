import { headerName } from '../../attachment/content-headers';
import { quote } from '../../printable';
import { isCommonLabel } from '../../syntax/charsets';
import { isNameParameter, NON_ASCII } from '../../syntax/grammar';
import { isUtf8 } from '../../syntax/read/decoders';
import type { ParsedParameter } from '../../syntax/read/parse-header';
import type { PartDefect, PartInReview } from '../part-in-review';
import type { RuleId } from '../rule-id';
import { allOf, fromDefects } from './checks';
import { defectDraft, spellingDraft } from './drafts';
import { NONE, type FindingDraft, type Rule } from './rule';

/** How an undecodable name should have been written is beside the point until it can be read. */
const CHOICE_OF_FORM: readonly RuleId[] = [
  'encoded-word-in-filename',
  'missing-name-fallback',
  'percent-encoded-name',
  'misdecoded-name',
];

const RAW_BYTE = /[\x1b\x80-\xff]/;

export const encodingRules = {
  'missing-section': {
    severity: 'error',
    needs: ['defect'],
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
    needs: ['defect'],
    impact:
      'Thunderbird falls back on name or shows "Part 1.2", and MIME::Tools garbles the character.',
    explains: CHOICE_OF_FORM,
    check: fromDefects(['split-escape']),
  },
  'invalid-escape': {
    severity: 'error',
    needs: ['defect'],
    impact: 'Thunderbird falls back on name or shows "Part 1.2", and Go reads no name.',
    explains: ['wrong-charset', ...CHOICE_OF_FORM],
    check: fromDefects(['invalid-escape', 'invalid-encoded-word']),
  },
  'unknown-charset': {
    severity: 'error',
    needs: ['name', 'defect'],
    impact: 'MIME::Tools reads an empty name, Go reads none, and Thunderbird can show the escapes.',
    explains: CHOICE_OF_FORM,
    check: allOf(fromDefects(['unknown-charset', 'missing-charset']), uncommonCharsets),
  },
  'wrong-charset': {
    severity: 'error',
    needs: ['defect'],
    impact: 'Thunderbird shows the wrong letters or "Part 1.2", and MIME::Tools garbles the name.',
    explains: CHOICE_OF_FORM,
    check: fromDefects(['wrong-charset']),
  },
  'raw-8bit': {
    severity: 'error',
    impact:
      'MIME::Tools and Jakarta Mail garble the name, and a server without SMTPUTF8 may refuse the message.',
    check: (part, settings) => {
      if (!part.headers.all.some(({ field }) => RAW_BYTE.test(field.value))) return NONE;
      // message/global exists to carry UTF-8 headers.
      const smtputf8 =
        settings.smtputf8 || !!part.findAncestor(({ mediaType }) => mediaType === 'message/global');
      const defects = part.defects.filter(
        ({ code }) => code === 'raw-legacy-bytes' || code === 'raw-utf8',
      );
      const inValues = defects
        .filter(({ code }) => !smtputf8 || code === 'raw-legacy-bytes')
        .map((defect) => defectDraft(part, defect));
      return inValues.concat(rawBytesOutsideValues(part, defects, smtputf8));
    },
  },
  'unreadable-language': {
    severity: 'error',
    needs: ['name', 'defect'],
    impact:
      'MIME::Tools reads an empty name, and Ruby mail shows the charset and the tag in front of it.',
    acceptedBy: 'strict',
    check: (part) => {
      if (part.defects.length === 0 && !part.names.some(({ reading }) => reading.language)) {
        return NONE;
      }
      const malformed = part.defects.filter(
        ({ code, parameter }) => code === 'invalid-language' && isNameParameter(parameter),
      );
      const tagged = part.names
        .filter(({ reading }) => reading.language?.includes('-'))
        .map((name) =>
          spellingDraft(
            part,
            name,
            `The name has the language tag ${quote(name.reading.language ?? '')}, which has more than one subtag.`,
          ),
        );
      return malformed.map((defect) => defectDraft(part, defect)).concat(tagged);
    },
  },
  'quoted-extended-value': {
    severity: 'warning',
    needs: ['defect'],
    impact: 'Gmail is reported to cut the name at a quoted section.',
    check: fromDefects(['quoted-extended-value']),
  },
  'encoded-word-in-filename': {
    severity: 'warning',
    needs: ['defect'],
    impact:
      "Go, Jakarta Mail and CPython's compat32 policy show the encoded text instead of the name.",
    acceptedBy: 'legacy',
    explains: ['padded-encoded-word'],
    check: fromDefects(['encoded-word-in-parameter'], ({ parameter }) => parameter === 'filename'),
  },
  'split-character': {
    severity: 'warning',
    needs: ['defect'],
    impact: 'MIME::Tools and Ruby mail garble the character.',
    explains: ['encoded-word-in-filename', 'padded-encoded-word'],
    // Between RFC 2231 sections it is allowed, and every reader of the panel copes.
    check: fromDefects(['split-character'], isBetweenWords),
  },
  'section-order': {
    severity: 'warning',
    needs: ['defect'],
    impact: 'PHP mailparse joins the sections in the order in which they stand.',
    check: fromDefects(['section-order']),
  },
} satisfies Record<string, Rule>;

/** Labels that this library can decode, such as Java's "ISO8859_1", but that readers cannot. */
function uncommonCharsets(part: PartInReview): readonly FindingDraft[] {
  if (!part.names.some(hasUncommonCharset)) return NONE;
  return part.names
    .filter(hasUncommonCharset)
    .map((name) =>
      spellingDraft(
        part,
        name,
        `The name has the charset label ${quote(name.reading.charset ?? '')}, which few readers know.`,
      ),
    );
}

const hasUncommonCharset = ({ reading: { charset } }: ParsedParameter): boolean =>
  charset !== undefined && !isCommonLabel(charset);

/** In the description, or in a name that is not in RFC 2231 form. */
function isBetweenWords({ parameter }: PartDefect, { names }: PartInReview): boolean {
  const isInWords = ({ name, forms }: ParsedParameter): boolean =>
    name === parameter && !forms[0].isExtended;
  return parameter === undefined || names.some(isInWords);
}

/** In a comment or a Content-ID, where the parser decodes nothing and so reports nothing. */
function rawBytesOutsideValues(
  part: PartInReview,
  reported: readonly PartDefect[],
  smtputf8: boolean,
): FindingDraft[] {
  return part.headers.all
    .map(({ field }) => field)
    .filter(
      (field) => NON_ASCII.test(field.value) && !reported.some((defect) => defect.field === field),
    )
    .filter((field) => !(smtputf8 && isUtf8(field.value)))
    .map((field) => ({
      message: `${headerName(field)} holds raw 8-bit bytes.`,
      offset: field.valueStart + field.value.search(NON_ASCII),
      header: field.key,
      subject: field.key,
    }));
}
