import type { Attachment, AttachmentOptions } from '../../attachment/attachment';
import { attachmentHeaders, hasOwnField } from '../../attachment/coordinator';
import { checkContentType } from '../../attachment/part-fields';
import { HeaderError } from '../../header-error';
import { ContentDisposition } from '../../headers/content-disposition';
import { ContentType } from '../../headers/content-type';
import { quote } from '../../printable';
import type { DefectCode } from '../../syntax/defects';
import { NON_ASCII } from '../../syntax/grammar';
import { lastHeader, type MimeNode } from './mime-node';

export interface RewriteOptions extends AttachmentOptions {
  /** `false` adds no Content-Description. Text, or a function of the name, stands in for the name. */
  readonly description?: boolean | string | ((filename: string) => string | false);
}

/** Defects after which writing the header again would drop something that the caller gave. */
const LOSSY = new Set<DefectCode>([
  'invalid-type',
  'invalid-parameter-name',
  'unexpected-text',
  'missing-section',
  'invalid-section',
]);

/** Gives a named part the coordinator's headers. Bodies, raw parts and unnamed parts stay as they are. */
export function rewriteNode(
  node: MimeNode,
  { profile, sanitize, description }: RewriteOptions,
): void {
  if (node._raw || node.childNodes.length > 0) return;
  const givenDisposition = lastHeader(node, 'Content-Disposition');
  const disposition = ContentDisposition.parse(givenDisposition ?? 'attachment');
  const givenType = lastHeader(node, 'Content-Type');
  const filename = node.filename ? String(node.filename) : disposition.filename;
  if (filename === undefined || filename === '') return;

  const lossy = disposition.defects.find(({ code }) => LOSSY.has(code));
  if (lossy) {
    throw new HeaderError(
      lossy.code,
      `contentDisposition ${quote(givenDisposition ?? '')} cannot be used: ${lossy.message}`,
    );
  }
  const contentType = givenType === undefined ? undefined : completeType(node, givenType);
  const text = descriptionFor(node, filename, description);
  const headers = attachmentHeaders(
    {
      ...fieldsOf(disposition),
      filename,
      contentType,
      description: text,
    },
    { profile, sanitize },
  );

  for (const [name, value] of headers) {
    // nodemailer picks the transfer encoding from the text of Content-Type, so it needs toString.
    node.setHeader(name, { prepared: true, value, toString: () => value });
  }
  // nodemailer sets this while it encodes Content-Type, which it skips for a prepared header.
  node.contentType = contentType?.type;
  finishHeaderLines(node, new Map(headers));
}

/** Undefined lets the coordinator use the name. The caller's own header stays, so it gets none. */
function descriptionFor(
  node: MimeNode,
  filename: string,
  option: RewriteOptions['description'],
): Attachment['description'] {
  if (node._headers.some(({ key }) => key === 'Content-Description')) return false;
  const wanted = typeof option === 'function' ? option(filename) : option;
  return typeof wanted === 'string' || wanted === false ? wanted : undefined;
}

/** The caller's type, with what nodemailer would have added to it. */
function completeType(node: MimeNode, text: string): ContentType {
  checkContentType(text, true);
  const type = ContentType.parse(text);
  if (type.type.startsWith('multipart/')) {
    node.buildHeaders();
    return node.boundary ? type.with({ boundary: node.boundary }) : type;
  }
  const isUnicodeText =
    type.type === 'text/plain' && typeof node.content === 'string' && NON_ASCII.test(node.content);
  return isUnicodeText ? type.with({ charset: 'utf-8' }) : type;
}

function fieldsOf(disposition: ContentDisposition): Attachment {
  const { type, parameters, size, creationDate, modificationDate, readDate } = disposition;
  const bad = disposition.defects.find(
    ({ code }) => code === 'invalid-date' || code === 'invalid-size',
  );
  if (bad) throw new HeaderError(bad.code, `contentDisposition cannot be used: ${bad.message}`);
  const others = Object.fromEntries(
    Object.entries(parameters).filter(([name]) => !hasOwnField(name)),
  );
  return { disposition: type, size, creationDate, modificationDate, readDate, parameters: others };
}

/** Does for prepared headers what nodemailer does for the rest, and trims the space before a fold. */
function finishHeaderLines(node: MimeNode, headers: ReadonlyMap<string, string>): void {
  const build = node.buildHeaders.bind(node);
  node.buildHeaders = (): string =>
    build().replace(/^(Content-\w+): (\r?)/gm, (start, name: string, fold: string) => {
      const value = headers.get(name);
      if (value === undefined) return start;
      const key = node.normalizeHeaderKey?.(name, value);
      return `${typeof key === 'string' && /^[!-9;-~]+$/.test(key) ? key : name}:${fold || ' '}`;
    });
}
