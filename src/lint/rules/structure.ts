import { quote } from '../../printable';
import type { Part } from '../part';
import { THE_NAME, type Problem, type Rule } from './rule';

const TNEF = /^application\/(?:vnd\.)?ms-tnef$/;

export const structureRules = {
  'empty-boundary': {
    severity: 'error',
    impact:
      'Recent MIME::Tools calls the message ambiguous, and no reader can be relied on to find its parts.',
    explains: ['malformed-header'],
    check: (part) =>
      part.isMultipart && part.boundary === undefined
        ? boundaryProblem(part, 'The multipart has an empty boundary, or none.')
        : [],
  },
  'boundary-not-found': {
    severity: 'error',
    impact: 'Readers find no parts, so every attachment is lost.',
    // Only the end of the body can show this: see EmptyMultipartWatch.
    check: () => [],
  },
  'tnef-part': {
    severity: 'warning',
    impact:
      'Readers without TNEF support show one winmail.dat in place of the attachments inside it.',
    explains: ['missing-filename', 'missing-disposition', 'media-type-mismatch'],
    check: ({ mediaType, filename, headers }) => {
      if (!TNEF.test(mediaType) && filename?.toLowerCase() !== 'winmail.dat') return [];
      const message = "The part is in Outlook's own TNEF format (winmail.dat).";
      return [
        {
          message,
          offset: headers.contentType?.field.start ?? 0,
          header: 'content-type',
          subject: THE_NAME,
        },
      ];
    },
  },
  'duplicate-content-id': {
    severity: 'warning',
    impact: 'A cid: link can point at only one of the parts, so the wrong image may be shown.',
    check: ({ sharesContentIdWith, headers: { contentId } }) => {
      if (sharesContentIdWith === undefined || !contentId) return [];
      const message = `Content-ID ${quote(contentId.token)} is also that of part ${sharesContentIdWith}.`;
      return [
        { message, offset: contentId.field.start, header: 'content-id', subject: 'content-id' },
      ];
    },
  },
} satisfies Record<string, Rule>;

/** The problem of a multipart whose body has ended without a single part. */
export function boundaryNotFound(part: Part): Problem[] {
  const { boundary, headers } = part;
  if (boundary === undefined || (headers.contentType && part.isInDoubt(headers.contentType))) {
    return [];
  }
  return boundaryProblem(
    part,
    `No line of the body starts a part with the boundary ${quote(boundary)}.`,
  );
}

function boundaryProblem({ headers }: Part, message: string): Problem[] {
  return [
    {
      message,
      offset: headers.contentType?.field.start ?? 0,
      header: 'content-type',
      subject: 'boundary',
    },
  ];
}
