// What MIME::Tools 5.522 calls ambiguous within one header, after `parse_params` in its source.
import { headerName, type StructuredField } from '../../attachment/content-headers';
import { quote } from '../../printable';
import { isNameParameter } from '../../syntax/grammar';
import { findParameter } from '../../syntax/read/parse-header';
import type { RawParameter } from '../../syntax/read/raw-parameter';
import { commentsOf, type PlacedComment } from '../comments';
import type { PartInReview } from '../part-in-review';
import { AMBIGUOUS } from './ambiguity';
import { inBothHeaders } from './checks';
import { parameterDraft } from './drafts';
import { NONE, type FindingDraft, type Rule } from './rule';

export const gatewayRules = {
  'ambiguous-boundary': {
    severity: 'error',
    needs: ['multipart'],
    impact: AMBIGUOUS,
    explains: ['unknown-charset', 'quoted-extended-value'],
    check: (part) => (part.boundary === undefined ? NONE : boundaryFaults(part)),
  },
  'ambiguous-value': {
    severity: 'error',
    impact: AMBIGUOUS,
    explains: ['invalid-size', 'invalid-date'],
    check: (part) => inBothHeaders(part, valueFaults),
  },
  'ambiguous-comment': {
    severity: 'error',
    needs: ['comment'],
    impact: `${AMBIGUOUS} MIME::Tools also reads no parameter after it.`,
    explains: ['comment-beside-name'],
    check: (part) => inBothHeaders(part, commentFaults),
  },
} satisfies Record<string, Rule>;

const ENCODED_WORDS = /=\?[^?]*\?[A-Z]\?[^?]*\?=|^=\?.*\?=$|\?=\s+=\?/i;

/** Whether readers differ on the text of the boundary itself, and so on where the parts are. */
export function hasDisputedBoundary({ headers }: PartInReview): boolean {
  const text = findParameter(headers.contentType, 'boundary')?.reading.text ?? '';
  return /\s$/.test(text) || (text.includes('=?') && ENCODED_WORDS.test(text.slice(0, 200)));
}

function boundaryFaults(part: PartInReview): readonly FindingDraft[] {
  const header = part.headers.contentType;
  const boundary = findParameter(header, 'boundary');
  if (!header || !boundary || header.wasEncoded) return NONE;
  const { forms, reading } = boundary;
  if (hasDisputedBoundary(part)) {
    const fault = /\s$/.test(reading.text) ? 'ends in white space' : 'holds an encoded-word';
    const message = `The boundary ${quote(reading.text)} ${fault}.`;
    return [{ ...parameterDraft(part, header, forms[0], message), mend: undefined }];
  }
  // Beside a plain boundary, an encoded one is an `ambiguous-parameter`.
  const encoded = forms.some((form) => form.isPlain)
    ? undefined
    : forms.find((form) => form.isExtended);
  if (encoded) {
    return [parameterDraft(part, header, encoded, 'The boundary is in RFC 2231 encoding.')];
  }
  const followed = forms.find((form) => form.isPlain && isFollowedByBlank(header, form));
  const message = 'White space or a comment follows the boundary.';
  return followed ? [parameterDraft(part, header, followed, message)] : NONE;
}

function isFollowedByBlank({ field, comments }: StructuredField, { end }: RawParameter): boolean {
  if (comments.some((comment) => comment.end === field.value.slice(0, end).trimEnd().length)) {
    return true;
  }
  return field.value[end] === ';' && /\s/.test(field.value.charAt(end - 1));
}

function valueFaults(part: PartInReview, header: StructuredField): readonly FindingDraft[] {
  let drafts: FindingDraft[] | undefined;
  for (const { name, forms } of header.parameters) {
    for (const form of forms) {
      const fault = valueFault(part, form);
      if (fault === undefined) continue;
      const message = `${headerName(header.field)} parameter ${quote(name)} ${fault}.`;
      (drafts ??= []).push(parameterDraft(part, header, form, message));
    }
  }
  return drafts ?? NONE;
}

function valueFault(part: PartInReview, form: RawParameter): string | undefined {
  const { name, value, isQuoted, isPlain, hasValue } = form;
  if (value === '') {
    // Other rules say more of a missing value, an empty name and an empty boundary.
    const isReported = name === 'boundary' ? part.isMultipart && !part.boundary : !hasValue;
    if (isReported || (isPlain && isNameParameter(name))) return undefined;
    return isPlain ? 'is empty' : 'has an empty section';
  }
  // In a name it is a `path-in-filename`.
  return isQuoted && value.endsWith('\\') && !isNameParameter(name)
    ? 'ends in a backslash'
    : undefined;
}

function commentFaults(part: PartInReview, header: StructuredField): readonly FindingDraft[] {
  const { field } = header;
  const found = commentsOf(header).find((comment) => hidesParameters(comment, field.value));
  if (!found) return NONE;
  const message = `The comment ${quote(found.text)} in ${headerName(field)} holds a semicolon, a quote or another comment.`;
  const draft = found.form
    ? parameterDraft(part, header, found.form, message)
    : { message, header: field.key, subject: field.key };
  return [{ ...draft, offset: field.valueStart + found.start, mend: undefined }];
}

function hidesParameters({ text, end, form, place }: PlacedComment, value: string): boolean {
  if (text.includes(';')) return true;
  const isBeforeEquals =
    form !== undefined && (place === 'before-parameter' || end <= value.indexOf('=', form.start));
  if (isBeforeEquals) return /[()"]/.test(text.slice(1, -1));
  return text.split('"').length % 2 === 0 && value.includes(';', end);
}
