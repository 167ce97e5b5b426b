import { DIRECTION_OVERRIDE } from '../../attachment/safe-filename';
import { countCharacters } from '../../headers/checks';
import { codePointName, quote } from '../../printable';
import { CONTROL } from '../../syntax/grammar';
import { beforeMisreading, meantName } from '../meant-name';
import type { PartInReview } from '../part-in-review';
import type { RuleId } from '../rule-id';
import { aboutNames, allOf, fromDefects } from './checks';
import { isEmptyName, nameDraft, THE_NAME } from './drafts';
import { NONE, type Check, type FindingDraft, type Rule } from './rule';

const PATH_SEPARATOR = /[/\\]/;
const MAX_NAME_CHARACTERS = 255;

/** The parts of these containers make up one thing, so they need no names of their own. */
const COMPOUND = /^multipart\/(?:alternative|related|appledouble)$/;

const MISMATCHES: readonly RuleId[] = [
  'extension-mismatch',
  'name-mismatch',
  'description-mismatch',
  'media-type-mismatch',
  'misdecoded-name',
  'missing-extension',
  'reserved-character',
];

export const nameRules = {
  'missing-filename': {
    severity: 'error',
    impact: 'Thunderbird shows "Part 1.2", and MIME::Tools reads no name.',
    check: (part) => {
      if (part.filename !== undefined || !needsName(part) || mayHideName(part)) return NONE;
      const field = (part.headers.disposition ?? part.headers.contentType)?.field;
      const message = `The attachment of type ${quote(part.mediaType)} has neither a filename nor a name parameter with any text.`;
      return [
        { message, offset: field?.start ?? 0, header: 'content-disposition', subject: THE_NAME },
      ];
    },
  },
  'path-in-filename': {
    severity: 'error',
    needs: ['name'],
    impact:
      'By its specification Outlook removes the separators. Other software keeps the last piece, or saves outside its folder.',
    explains: MISMATCHES,
    check: allOf(
      namesHolding(PATH_SEPARATOR, (separator) => `the path separator ${separator}`),
      strayBackslashes,
    ),
  },
  'control-character': {
    severity: 'error',
    needs: ['odd-name', 'defect'],
    impact:
      'Nobody can see or type it. Up to U+001F, Windows cannot save it, and by its specification Outlook removes it.',
    explains: MISMATCHES,
    check: allOf(
      namesHolding(CONTROL, (control, name) => {
        const meant = beforeMisreading(name);
        const cause = meant
          ? `, and looks like ${quote(meant)} in UTF-8 that was read as Latin-1`
          : '';
        return `the control character ${codePointName(control)}${cause}`;
      }),
      fromDefects(['control-character']),
    ),
  },
  'direction-override': {
    severity: 'error',
    needs: ['odd-name'],
    impact:
      'The name is displayed in another order than it is saved in, which hides its true extension.',
    explains: MISMATCHES,
    check: namesHolding(
      DIRECTION_OVERRIDE,
      (mark) => `the direction override ${codePointName(mark)}`,
    ),
  },
  'long-filename': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'Common file systems cannot save a name of more than 255 characters.',
    check: aboutNames((name) => {
      const length = name.length > MAX_NAME_CHARACTERS ? countCharacters(name) : 0;
      return length > MAX_NAME_CHARACTERS && `is ${length} characters long`;
    }),
  },
} satisfies Record<string, Rule>;

/** Whether a name is fit to be copied into another header. */
export const isOrdinaryName = (name: string): boolean =>
  ![PATH_SEPARATOR, CONTROL, DIRECTION_OVERRIDE].some((pattern) => pattern.test(name)) &&
  meantName(name) === name;

function namesHolding(pattern: RegExp, describe: (found: string, name: string) => string): Check {
  return aboutNames((name) => {
    const found = pattern.exec(name)?.[0];
    return found && `holds ${describe(found, name)}`;
  });
}

function strayBackslashes(part: PartInReview): readonly FindingDraft[] {
  const parameter = part.names.find(({ forms }) => forms.some((form) => form.hasStrayBackslash));
  const message = 'The name holds a backslash that is not escaped, which only some readers keep.';
  return parameter ? [nameDraft(part, parameter, message)] : NONE;
}

function needsName(part: PartInReview): boolean {
  const { mediaType, headers, parentType = '' } = part;
  // Readers name an attached message after its subject.
  if (part.isMultipart || mediaType.startsWith('message/') || part.isForSoftware) return false;
  // An invitation among the alternatives is shown, whatever it is marked as.
  if (mediaType === 'text/calendar' && parentType === 'multipart/alternative') return false;
  if (part.isMarkedAttachment) return true;
  if (mediaType.startsWith('text/') || COMPOUND.test(parentType)) return false;
  const isShownInBody =
    mediaType.startsWith('image/') && (headers.contentId ?? headers.disposition) !== undefined;
  return !isShownInBody;
}

/** A broken header may hold a name that could not be read; its own finding comes first. */
function mayHideName(part: PartInReview): boolean {
  return (!part.isNameCertain || part.hasStrayLines) && !part.defects.some(isEmptyName);
}
