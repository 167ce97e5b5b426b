// Embedded images and invitations: parts that a reader shows within the message.
import { mediaTypeOf } from '../../attachment/media-types';
import { quote } from '../../printable';
import { decodeUtf8 } from '../../syntax/read/decoders';
import { findParameter } from '../../syntax/read/parse-header';
import type { PartInReview } from '../part-in-review';
import { isReturnedMail } from './bounce';
import { headerDraft } from './drafts';
import { NONE, type FindingDraft, type Rule } from './rule';

export const embeddedRules = {
  'duplicate-content-id': {
    severity: 'warning',
    needs: ['content-id'],
    impact: 'A cid: link can point at only one of the parts, so the wrong image may be shown.',
    check: (part) => {
      const { contentId } = part.headers;
      const other = part.surroundings.sharesContentIdWith;
      if (other === undefined || !contentId) return NONE;
      const message = `Content-ID ${quote(contentId.token)} is also that of part ${other}.`;
      return [headerDraft(part, 'content-id', message)];
    },
  },
  'invalid-content-id': {
    severity: 'warning',
    needs: ['defect'],
    impact: 'Gmail is reported not to show the image for a cid: link.',
    check: (part) => {
      const { contentId } = part.headers;
      const defect = contentId?.defects[0];
      if (!contentId || !defect) return NONE;
      const written = contentId.field.value.trim();
      const fault = contentIdFault(written);
      if (fault === undefined) return NONE;
      // A link that repeats the fault may work as it is, and would then break.
      const mayMend = !defect.isGuess && !part.surroundings.isLinkedInBrackets;
      return [
        {
          ...headerDraft(part, 'content-id', `Content-ID ${quote(decodeUtf8(written))} ${fault}.`),
          mend: mayMend ? (edit): void => edit.rewrite(contentId.field) : undefined,
        },
      ];
    },
  },
  'broken-cid-link': {
    severity: 'warning',
    impact: 'No reader can show the image.',
    checkEnd: (message, { survey }) => {
      if (!message.startsMessage || survey.html.length === 0 || isReturnedMail(message)) {
        return NONE;
      }
      return survey.html.flatMap(({ part, links }) => {
        const [first, ...others] = [...links].filter((link) => !survey.hasTarget(link));
        if (first === undefined) return [];
        const more = others.length === 0 ? '' : ` The same goes for ${others.length} more.`;
        const text = `The HTML links to ${quote(`cid:${decodeUtf8(first)}`)}, but no part has that Content-ID.${more}`;
        return { ...headerDraft(part, 'content-type', text), part };
      });
    },
  },
  'hidden-attachment': {
    severity: 'warning',
    impact: 'Mail on iOS is reported to hide it, as a piece of the body that nothing shows.',
    check: (part) => (isHidden(part) ? [hiddenDraft(part)] : NONE),
    checkEnd: (message, { survey }) => {
      if (!message.startsMessage || survey.related.length === 0) return NONE;
      // A mistyped link leaves its image without one, and has its own finding.
      const { hasBrokenLink } = survey;
      return survey.related
        .filter((part) => isFileInRelated(part) && !(hasBrokenLink && isResource(part)))
        .filter(
          ({ headers: { contentId } }) =>
            contentId?.defects.length === 0 && !survey.isLinked(contentId.token),
        )
        .map((part) => ({ ...hiddenDraft(part), part }));
    },
  },
  'calendar-method': {
    severity: 'warning',
    impact: 'Outlook is reported not to show it as an invitation.',
    checkEnd: (part, { calendarMethod: inBody }) => {
      if (inBody === undefined || part.isInDoubt(part.headers.contentType)) return NONE;
      const inHeader =
        findParameter(part.headers.contentType, 'method')?.reading.text.toUpperCase() ?? '';
      // A published calendar invites nobody, and is commonly sent as a file.
      if (inHeader === inBody || inHeader + inBody === 'PUBLISH') return NONE;
      const header = inHeader === '' ? 'no method parameter' : `the method ${quote(inHeader)}`;
      const body = inBody === '' ? 'no METHOD' : `the METHOD ${quote(inBody)}`;
      return [
        headerDraft(
          part,
          'content-type',
          `Content-Type has ${header}, but the calendar has ${body}.`,
        ),
      ];
    },
  },
} satisfies Record<string, Rule>;

function contentIdFault(written: string): string | undefined {
  if (/=\?[^?]*\?[BQ]\?/i.test(written)) return 'is written in encoded-words';
  if (written.startsWith('<<') || written.endsWith('>>')) return 'has its angle brackets doubled';
  return written === '' || /<[^<]*>/.test(written) ? undefined : 'is not in angle brackets';
}

/** A file for the recipient, as opposed to the first part or a resource for it. */
function isFileInRelated(part: PartInReview): boolean {
  const { parent, id } = part.position;
  // With another type, as in SOAP or DICOM mail, it is the first part that gives the others meaning.
  const type = findParameter(parent?.headers.contentType, 'type')?.reading.text ?? 'text/html';
  if (id.endsWith('.1') || !/^(?:text\/(?:html|plain)|multipart\/)/i.test(type)) return false;
  if (part.isMultipart || part.field('content-location')) return false;
  return part.isMarkedAttachment || (part.isAttachment && !isResource(part) && !part.mayBeBody);
}

const isResource = ({ mediaType, filename = '' }: PartInReview): boolean =>
  /^(?:image|font)\//.test(mediaTypeOf(filename)) ||
  /^(?:image\/|font\/|text\/css)/.test(mediaType);

function isHidden(part: PartInReview): boolean {
  if (part.parentType === 'multipart/related') {
    return !part.headers.contentId && isFileInRelated(part);
  }
  if (part.parentType !== 'multipart/alternative' || !part.isAttachment) return false;
  // An invitation belongs among the alternatives, whatever it is marked as.
  return part.mediaType !== 'text/calendar' && !part.mayBeBody;
}

const hiddenDraft = (part: PartInReview): FindingDraft =>
  headerDraft(
    part,
    'content-type',
    `The attachment is placed in ${part.parentType}, and not in multipart/mixed.`,
  );
