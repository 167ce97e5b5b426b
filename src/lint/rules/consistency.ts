import { extensionOf } from '../../attachment/media-types';
import { textOf } from '../../attachment/content-headers';
import { quote } from '../../printable';
import { findParameter } from '../../syntax/read/parse-header';
import { meantName } from '../meant-name';
import type { PartInReview } from '../part-in-review';
import { contradicts, kindOf } from './media-type-match';
import { isOrdinaryName } from './names';
import { nameDraft, THE_NAME } from './drafts';
import { NONE, type FindingDraft, type Rule } from './rule';

export const consistencyRules = {
  'extension-mismatch': {
    severity: 'error',
    needs: ['name'],
    impact:
      'A filter that reads one parameter and a reader that uses the other see different kinds of file.',
    explains: ['media-type-mismatch', 'missing-extension'],
    check: (part) => mismatch(part, (name, filename) => kindOf(name) !== kindOf(filename)),
  },
  'name-mismatch': {
    severity: 'warning',
    needs: ['name'],
    impact: 'A reader that falls back on name shows another name than the rest do.',
    explains: ['missing-extension'],
    check: (part) => mismatch(part, (name, filename) => kindOf(name) === kindOf(filename)),
  },
  'description-mismatch': {
    severity: 'warning',
    needs: ['name'],
    impact: 'By its specification Outlook displays the description in place of the name.',
    check: (part) => {
      const { filename, headers, description = '' } = part;
      // Outlook names an attached message by its parameters first.
      if (
        !headers.description ||
        filename === undefined ||
        part.isMessage ||
        part.isForSoftware ||
        !part.isAttachment ||
        !part.isNameCertain ||
        description === filename
      ) {
        return NONE;
      }

      // Outlook adds the extension, so "Order" still shows as "Order.pdf".
      const stem = filename
        .slice(0, filename.length - extensionOf(filename).length)
        .replace(/\.$/, '');
      if (
        description.trim() === '' ||
        [filename, stem].some((name) => isSameText(name.trim(), description.trim()))
      ) {
        return NONE;
      }
      const name = agreedName(part);
      const { field } = headers.description;
      const message = `Content-Description is ${quote(description)}, but the name is ${quote(filename)}.`;
      const mend: FindingDraft['mend'] =
        name === undefined || part.isInDoubt(headers.description)
          ? undefined
          : (edit): void => edit.describeAs(name);
      return [{ message, offset: field.start, header: field.key, subject: THE_NAME, mend }];
    },
  },
  'missing-name-fallback': {
    severity: 'warning',
    needs: ['name'],
    impact:
      'A reader without RFC 2231 shows no name; Outlook over POP or IMAP is reported to be one.',
    acceptedBy: 'strict',
    check: (part) => {
      const parameters = part.names;
      const [first] = parameters;
      if (
        !first ||
        !part.isAttachment ||
        parameters.some(({ forms }) => forms.some((form) => form.isPlain))
      ) {
        return NONE;
      }
      const field = agreedName(part) === undefined ? undefined : part.headers.contentType?.field;
      const message =
        'The name is only in RFC 2231 form: Content-Type has no plain name parameter.';
      const mend: FindingDraft['mend'] = field && ((edit): void => edit.rewrite(field, 'name'));
      return [{ ...nameDraft(part, first, message, mend), header: 'content-type' }];
    },
  },
  'empty-filename': {
    severity: 'error',
    needs: ['name'],
    impact:
      'CPython, GMime, Go, Jakarta Mail, Ruby mail and PHP mailparse read an empty name, and do not fall back on name.',
    check: (part) => {
      const { name, filename, disposition } = part.headers;
      const empty =
        name && !filename && part.isNameCertain && findParameter(disposition, 'filename');
      if (!empty || !disposition) return NONE;
      const { field } = disposition;
      const message = `filename is empty, but name is ${quote(textOf(name))}.`;
      const mend: FindingDraft['mend'] =
        agreedName(part) === undefined
          ? undefined
          : (edit): void => edit.rewrite(field, 'filename');
      return [{ message, offset: field.start, header: field.key, subject: THE_NAME, mend }];
    },
  },
  'missing-disposition': {
    severity: 'warning',
    needs: ['name'],
    impact: 'Go reads no name, and mailparser and postal-mime take a text part for the body.',
    check: (part) => {
      const { name, disposition } = part.headers;
      if (
        !name ||
        disposition ||
        !part.isAttachment ||
        (part.isEmbeddedImage && part.parentType !== undefined)
      ) {
        return NONE;
      }
      const message = `The part is named ${quote(textOf(name))} but has no Content-Disposition.`;
      const mend: FindingDraft['mend'] =
        agreedName(part) === undefined
          ? undefined
          : (edit): void => edit.addDisposition(dispositionFor(part));
      return [{ ...nameDraft(part, name, message, mend), header: 'content-disposition' }];
    },
  },
  'media-type-mismatch': {
    severity: 'warning',
    needs: ['name'],
    impact: 'A reader that goes by the media type opens the file with the wrong program.',
    check: (part) => {
      const { filename, mediaType, headers } = part;
      if (
        filename === undefined ||
        !headers.contentType ||
        !part.isAttachment ||
        !part.isNameCertain
      ) {
        return NONE;
      }
      // An attached message is often named after its subject, which can end in anything.
      if (part.isMessage || !contradicts(mediaType, extensionOf(filename))) return NONE;
      const message = `The media type ${quote(mediaType)} contradicts the extension of ${quote(filename)}.`;
      return [
        {
          message,
          offset: headers.contentType.field.start,
          header: 'content-type',
          subject: THE_NAME,
        },
      ];
    },
  },
} satisfies Record<string, Rule>;

const isSameText = (a: string, b: string): boolean =>
  a === b || meantName(a).normalize() === meantName(b).normalize();

function mismatch(
  part: PartInReview,
  counts: (name: string, filename: string) => boolean,
): readonly FindingDraft[] {
  const { name, filename } = part.headers;
  if (!name || !filename || isSameText(textOf(name), textOf(filename)) || !part.isNameCertain) {
    return NONE;
  }
  // Nobody saves a signature, and message/external-body has a path in `name`.
  if (part.isForSoftware || !part.names.includes(name)) return NONE;
  if (!counts(meantName(textOf(name)), meantName(textOf(filename)))) return NONE;
  return [
    nameDraft(
      part,
      name,
      `name is ${quote(textOf(name))}, but filename is ${quote(textOf(filename))}.`,
    ),
  ];
}

/** The part's name, if it has exactly one and that one is fit to be copied. */
function agreedName(part: PartInReview): string | undefined {
  const { filename } = part;
  if (filename === undefined || !part.isNameCertain || !isOrdinaryName(filename)) return undefined;
  return part.names.every((parameter) => isSameText(textOf(parameter), filename))
    ? filename
    : undefined;
}

/** `inline` wherever `attachment` could take an image or the body out of the message's text. */
function dispositionFor({ mayBeBody, headers, parentType, surroundings }: PartInReview): string {
  const isPartOfBody = /^multipart\/(?:alternative|related)$/.test(parentType ?? '');
  return headers.contentId || isPartOfBody || (mayBeBody && !surroundings.followsBody)
    ? 'inline'
    : 'attachment';
}
