import { textOf } from '../../attachment/part-headers';
import { DIRECTION_OVERRIDE } from '../../attachment/safe-filename';
import { countCharacters } from '../../headers/checks';
import { codePointName, quote } from '../../printable';
import { CONTROL } from '../../syntax/grammar';
import type { Part } from '../part';
import type { RuleId } from './index';
import { flawProblem, isEmptyName, nameProblem, THE_NAME, type Problem, type Rule } from './rule';

const PATH_SEPARATOR = /[/\\]/;
const MAX_NAME_CHARACTERS = 255;

/** The parts of these containers make up one thing, so they need no names of their own. */
const COMPOUND = /^multipart\/(?:alternative|related|appledouble)$/;

const MISMATCHES: readonly RuleId[] = [
  'extension-mismatch',
  'name-mismatch',
  'description-mismatch',
  'media-type-mismatch',
];

export const nameRules = {
  'missing-filename': {
    severity: 'error',
    impact: 'Thunderbird shows "Part 1.2", and MIME::Tools reads no name.',
    check: (part) => {
      if (part.filename !== undefined || !needsName(part) || mayHideName(part)) return [];
      const field = (part.headers.disposition ?? part.headers.contentType)?.field;
      const message = `The attachment of type ${quote(part.mediaType)} has neither a filename nor a name parameter with any text.`;
      return [
        { message, offset: field?.start ?? 0, header: 'content-disposition', subject: THE_NAME },
      ];
    },
  },
  'path-in-filename': {
    severity: 'error',
    impact:
      'By its specification Outlook removes the separators. Other software keeps the last piece, or saves outside its folder.',
    explains: MISMATCHES,
    check: (part) =>
      namesHolding(part, PATH_SEPARATOR, (separator) => `the path separator ${separator}`).concat(
        part.names
          .filter(({ forms }) => forms.some((form) => form.hasStrayBackslash))
          .map((parameter) =>
            nameProblem(
              part,
              parameter,
              'The name holds a backslash that is not escaped, which only some readers keep.',
            ),
          ),
      ),
  },
  'control-character': {
    severity: 'error',
    impact:
      'By its specification Outlook removes the character, and Windows cannot save a name that holds one.',
    explains: MISMATCHES,
    check: (part) =>
      namesHolding(
        part,
        CONTROL,
        (control) => `the control character ${codePointName(control)}`,
      ).concat(
        part.flaws
          .filter(({ code }) => code === 'control-character')
          .map((flaw) => flawProblem(part, flaw)),
      ),
  },
  'direction-override': {
    severity: 'error',
    impact:
      'The name is displayed in another order than it is saved in, which hides its true extension.',
    explains: MISMATCHES,
    check: (part) =>
      namesHolding(
        part,
        DIRECTION_OVERRIDE,
        (mark) => `the direction override ${codePointName(mark)}`,
      ),
  },
  'long-filename': {
    severity: 'warning',
    impact: 'Common file systems cannot save a name of more than 255 characters.',
    check: (part) =>
      part.names
        .filter(
          (parameter) =>
            parameter.reading.text.length > MAX_NAME_CHARACTERS &&
            countCharacters(parameter.reading.text) > MAX_NAME_CHARACTERS,
        )
        .map((parameter) =>
          nameProblem(
            part,
            parameter,
            `The name ${quote(parameter.reading.text)} is ${countCharacters(parameter.reading.text)} characters long.`,
          ),
        ),
  },
} satisfies Record<string, Rule>;

/** Whether a name is fit to be copied into another header. */
export const isOrdinaryName = (name: string): boolean =>
  ![PATH_SEPARATOR, CONTROL, DIRECTION_OVERRIDE].some((pattern) => pattern.test(name));

function namesHolding(part: Part, pattern: RegExp, describe: (found: string) => string): Problem[] {
  const problems: Problem[] = [];
  for (const parameter of part.names) {
    const name = textOf(parameter);
    const found = pattern.exec(name)?.[0];
    if (found !== undefined) {
      problems.push(
        nameProblem(part, parameter, `The name ${quote(name)} holds ${describe(found)}.`),
      );
    }
  }
  return problems;
}

function needsName(part: Part): boolean {
  const { mediaType, headers, position } = part;
  // Readers name an attached message after its subject.
  if (part.isMultipart || mediaType.startsWith('message/') || part.isForSoftware) return false;
  if (part.isMarkedAttachment) return true;
  if (mediaType.startsWith('text/') || COMPOUND.test(position.parentType ?? '')) return false;
  const isShownInBody =
    mediaType.startsWith('image/') && (headers.contentId ?? headers.disposition) !== undefined;
  return !isShownInBody;
}

/** A broken header may hold a name that could not be read; its own finding comes first. */
function mayHideName(part: Part): boolean {
  return (!part.isNameCertain || part.hasStrayLines) && !part.flaws.some(isEmptyName);
}
