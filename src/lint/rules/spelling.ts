// Names in a legal header that still arrive wrong.
import { textOf } from '../../attachment/content-headers';
import { extensionsOfType, OCTET_STREAM } from '../../attachment/media-types';
import { quote } from '../../printable';
import { isNameParameter } from '../../syntax/grammar';
import type { ParsedParameter } from '../../syntax/read/parse-header';
import { commentsOf } from '../comments';
import {
  beforeMisreading,
  meantName,
  withoutCharsetPrefix,
  withoutPercentEscapes,
  withoutSingleQuotes,
} from '../meant-name';
import type { PartInReview } from '../part-in-review';
import { kindOf } from './media-type-match';
import { aboutNames } from './checks';
import { nameDraft, spellingDraft } from './drafts';
import { NONE, type Rule } from './rule';

/** [MS-OXCMAIL] also lists the separators and the controls, which have rules of their own. */
const RESERVED = /[":<>|]/;
/** Accents, Arabic and Indic marks, Hangul letters and kana voicing: what macOS takes apart. */
// eslint-disable-next-line no-misleading-character-class -- each mark is meant on its own
const COMBINING = /[\u0300-\u036f\u0653-\u0655\u093c-\u0ddf\u1161-\u11c2\u3099\u309a]/;
const PADDING_BETWEEN_WORDS = /\?[Bb]\?[^?]*=\?=\s*=\?[^?]*\?[Bb]\?/;

export const spellingRules = {
  'percent-encoded-name': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'Thunderbird, MIME::Tools and most other readers show the escapes.',
    check: aboutNames((name) => {
      const meant = withoutPercentEscapes(name);
      return meant && `is URL-encoded, which mail does not undo; ${quote(meant)} was likely meant`;
    }),
  },
  'missing-star': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'Thunderbird, MIME::Tools and most other readers show the charset and the escapes.',
    explains: ['percent-encoded-name', 'unescaped-character'],
    check: aboutNames(
      (name) =>
        withoutCharsetPrefix(name) &&
        'is in RFC 2231 form, but its parameter lacks the star, as in filename*=',
    ),
  },
  'single-quoted-name': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'Thunderbird and MIME::Tools keep the quotes, which spoils the extension.',
    explains: ['unescaped-character'],
    check: aboutNames(
      (name) => withoutSingleQuotes(name) && 'is in single quotes, not double ones',
    ),
  },
  'misdecoded-name': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'Every reader shows the wrong letters, since the name was garbled before it was sent.',
    explains: ['decomposed-name'],
    check: aboutNames((name) => {
      const meant = beforeMisreading(name);
      return meant && `looks like ${quote(meant)} in UTF-8 that was read as Latin-1`;
    }),
  },
  'decomposed-name': {
    severity: 'warning',
    needs: ['odd-name'],
    impact:
      'Windows is reported to show the marks or Hangul letters apart, and software to miss the file under its usual spelling.',
    check: aboutNames(
      (name) =>
        COMBINING.test(name) &&
        name.normalize().length < name.length &&
        'is decomposed (NFD), as macOS gives names',
    ),
  },
  'reserved-character': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'By its specification Outlook removes or replaces the character.',
    check: aboutNames((name, part) => {
      const found = part.isNameCertain ? RESERVED.exec(name)?.[0] : undefined;
      return found && `holds the character ${found}, which Windows reserves`;
    }),
  },
  'missing-extension': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'Once the file is saved under this name, Windows does not know how to open it.',
    check: (part) => {
      const [parameter] = part.names;
      if (!parameter || !lacksExtension(part, meantName(textOf(parameter)))) return NONE;
      const message = `The name ${quote(textOf(parameter))} has no extension, though its type is ${quote(part.mediaType)}.`;
      return [nameDraft(part, parameter, message)];
    },
  },
  'comment-beside-name': {
    severity: 'warning',
    needs: ['comment'],
    impact: 'Go reads no name. Depending on its place, neither do Thunderbird or Ruby mail.',
    check: (part) => {
      const [first] = part.names;
      const comment =
        first &&
        commentsOf(part.headerOf(first)).find(
          ({ form, place }) => place === 'type' || isNameParameter(form?.name),
        );
      if (!comment) return NONE;
      return [nameDraft(part, first, `The comment ${quote(comment.text)} stands beside the name.`)];
    },
  },
  'unescaped-character': {
    severity: 'warning',
    needs: ['odd-name'],
    impact: 'CPython takes the character for RFC 2231 syntax, and cuts or loses the name.',
    check: (part) => {
      const message = 'The name holds an apostrophe or a star that is neither quoted nor escaped.';
      // CPython reads only the first, but both are mended.
      return part.names[0] && isBareWithMark(part.names[0])
        ? part.names.filter(isBareWithMark).map((name) => spellingDraft(part, name, message))
        : NONE;
    },
  },
  'padded-encoded-word': {
    severity: 'warning',
    needs: ['name'],
    impact: 'GMime drops the rest of the name after the padding.',
    check: (part) => {
      // GMime looks at `name` only where there is no `filename`.
      const [first] = part.names;
      if (!first?.forms[0].isPlain || !PADDING_BETWEEN_WORDS.test(first.forms[0].value)) {
        return NONE;
      }
      return [
        spellingDraft(part, first, 'The name has "=" padding between two base64 encoded-words.'),
      ];
    },
  },
} satisfies Record<string, Rule>;

function isBareWithMark({ forms, reading }: ParsedParameter): boolean {
  if (!/['*]/.test(reading.text)) return false;
  return forms.some(({ isExtended, isQuoted, section, value }) => {
    const text = isExtended && section <= 0 ? value.replace(/^[^']*'[^']*'/, '') : value;
    return (isExtended || !isQuoted) && /['*]/.test(text);
  });
}

/** Source code, scripts and plain text often go without an extension. */
const NEEDS_NO_EXTENSION =
  /^(?:text\/(?!csv|html|calendar)|message\/|application\/x-(?:c?sh|perl))/;

function lacksExtension(part: PartInReview, name: string): boolean {
  const { mediaType } = part;
  if (kindOf(name) !== '' || !part.isNameCertain || !part.isAttachment) return false;
  if (part.isForSoftware || (part.isEmbeddedImage && !part.isMarkedAttachment)) return false;
  if (mediaType === OCTET_STREAM || NEEDS_NO_EXTENSION.test(mediaType)) return false;
  // `kindOf` sees no extension in ".png" or "sheet.123", but programs do.
  const extensions = extensionsOfType(mediaType);
  return (
    extensions !== undefined && !extensions.some((each) => name.toLowerCase().endsWith(`.${each}`))
  );
}
