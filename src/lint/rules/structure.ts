import type { Part } from '../../message/part';
import { quote } from '../../printable';
import type { PartInReview } from '../part-in-review';
import { hasDisputedBoundary } from './gateways';
import { isReturnedMail } from './bounce';
import { headerDraft, THE_NAME } from './drafts';
import { NONE, type FindingDraft, type Rule } from './rule';

const TNEF = /^application\/(?:vnd\.)?ms-tnef$/;

export const structureRules = {
  'empty-boundary': {
    severity: 'error',
    needs: ['multipart'],
    impact:
      'No reader can be relied on to find the parts. Recent MIME::Tools also calls an empty boundary ambiguous, though not a missing one.',
    explains: ['malformed-header'],
    check: (part) =>
      part.isMultipart && part.boundary === undefined && !hasStrayBoundary(part)
        ? boundaryDraft(part, 'The multipart has an empty boundary, or none.')
        : NONE,
  },
  'boundary-not-found': {
    severity: 'error',
    impact: 'Readers find no parts, so every attachment is lost.',
    checkEnd: (part, { ending }) =>
      ending === 'empty' && canJudgeEnd(part)
        ? boundaryDraft(
            part,
            `No line of the body starts a part with the boundary ${quote(part.boundary ?? '')}.`,
          )
        : NONE,
  },
  'unclosed-multipart': {
    severity: 'error',
    impact:
      'Horde loses the last attachment, and Sylpheed and Exim lose those after an inner multipart that is left open.',
    checkEnd: (part, { ending }) =>
      ending === 'unclosed' && canJudgeEnd(part)
        ? boundaryDraft(
            part,
            `The multipart is never closed: no line reads ${quote(`--${part.boundary}--`)}.`,
          )
        : NONE,
  },
  'boundary-clash': {
    severity: 'error',
    needs: ['multipart'],
    impact: 'Thunderbird, CPython, Jakarta Mail, Go and many others lose the attachments after it.',
    explains: ['boundary-prefix'],
    check: (part) => likeOuterBoundary(part, clashes, 'can be taken for'),
  },
  'boundary-prefix': {
    severity: 'warning',
    needs: ['multipart'],
    impact: 'RFC 2046 forbids it, and PHP mailparse loses the parts of the inner multipart.',
    check: (part) =>
      likeOuterBoundary(part, (inner, outer) => inner.startsWith(outer), 'starts with'),
  },
  'encoded-message': {
    severity: 'warning',
    impact: 'MIME::Tools, PHP mailparse, mutt and Sylpheed do not find the attachments inside it.',
    check: (part) => {
      const encoding = part.headers.transferEncoding?.token;
      // RFC 6532 allows it for message/global.
      if (part.mediaType !== 'message/rfc822' || !part.isEncoded) return NONE;
      const message = `The attached message is in ${encoding}, which RFC 2046 forbids for message/rfc822.`;
      return [headerDraft(part, 'content-transfer-encoding', message)];
    },
  },
  'tnef-part': {
    severity: 'warning',
    impact:
      'Readers without TNEF support show one winmail.dat in place of the attachments inside it.',
    explains: ['missing-filename', 'missing-disposition', 'media-type-mismatch'],
    check: (part) => {
      if (!TNEF.test(part.mediaType) && !/^winmail\.dat$/i.test(part.filename ?? '')) return NONE;
      const message = "The part is in Outlook's own TNEF format (winmail.dat).";
      return [{ ...headerDraft(part, 'content-type', message), subject: THE_NAME }];
    },
  },
} satisfies Record<string, Rule>;

/** The boundary is on a line that was not indented, which has its own finding. */
const hasStrayBoundary = ({ fields }: PartInReview): boolean =>
  fields.some(
    ({ key, name, value }) => (key === '' && /boundary/i.test(value)) || /^boundary=/i.test(name),
  );

/** Not where the boundary is itself at fault, nor where a bounce has cut the message short. */
const canJudgeEnd = (part: PartInReview): boolean =>
  part.boundary !== undefined &&
  !part.isInDoubt(part.headers.contentType) &&
  !hasDisputedBoundary(part) &&
  !outerMultipart(part, clashes) &&
  !isReturnedMail(part);

type Relation = (inner: string, outer: string) => boolean;

/** Readers that compare only the start of a line take a dash or a space for the end of the boundary. */
const clashes: Relation = (inner, outer) =>
  (inner.startsWith(outer) && /^[- ]?$/.test(inner.charAt(outer.length))) || outer === `${inner}--`;

function outerMultipart(part: PartInReview, relation: Relation): Part | undefined {
  const { boundary } = part;
  if (boundary === undefined) return undefined;
  // The parts around an encoded message never see its lines.
  const outer = part.findAncestor((each) =>
    each.boundary === undefined ? each.isEncoded : relation(boundary, each.boundary),
  );
  return outer?.isMultipart ? outer : undefined;
}

function likeOuterBoundary(
  part: PartInReview,
  relation: Relation,
  verb: string,
): readonly FindingDraft[] {
  const outer = outerMultipart(part, relation);
  if (!outer) return NONE;
  return boundaryDraft(
    part,
    `The boundary ${quote(part.boundary ?? '')} ${verb} ${quote(outer.boundary ?? '')}, that of part ${outer.position.id} around it.`,
  );
}

const boundaryDraft = (part: PartInReview, message: string): FindingDraft[] => [
  { ...headerDraft(part, 'content-type', message), subject: 'boundary' },
];
