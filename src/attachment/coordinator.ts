import { checkFlag, checkObject, checkString, HeaderError, wrongType } from '../header-error';
import {
  checkCharset,
  checkDate,
  checkDispositionType,
  checkEncodable,
  checkFilename,
  checkLanguage,
  checkProfile,
  checkSize,
  checkText,
} from '../headers/checks';
import { ContentDisposition } from '../headers/content-disposition';
import { isDateParameter } from '../headers/dates';
import { formatMailHeader, formatText, type Parameter } from '../syntax/format-mail';
import { FOLD, LINE_WIDTH } from '../syntax/grammar';
import type { Attachment, AttachmentOptions } from './attachment';
import { AttachmentHeaders } from './header-set';
import { extensionOf, OCTET_STREAM, typeOfExtension } from './media-types';
import { nameParameters } from './name-parameters';
import { checkContentId, checkContentType, checkTransferEncoding } from './part-fields';
import { safeFilename } from './safe-filename';

/** Writes Content-Type, Content-Disposition and Content-Description, all from one name. */
export function attachmentHeaders(
  attachment: Attachment,
  options: AttachmentOptions = {},
): AttachmentHeaders {
  checkAttachment(attachment);
  checkObject('options', options);
  const profile = checkProfile(options.profile);
  const sanitize = checkFlag('sanitize', options.sanitize);

  const given = ifGiven(attachment.contentType, (type) =>
    checkContentType(type, attachment.filename !== undefined),
  );
  const givenName =
    ifGiven(attachment.filename, (name) => checkString('filename', name)) ??
    nameIn(given?.parameters);
  const filename = ifGiven(givenName, sanitize ? safeFilename : checkFilename);
  const description = chooseDescription(attachment.description, givenName, filename);
  const contentId = ifGiven(attachment.contentId, checkContentId);
  const transferEncoding = ifGiven(attachment.transferEncoding, checkTransferEncoding);
  const language = ifGiven(attachment.language, checkLanguage);
  const charset = ifGiven(attachment.charset, checkCharset);
  if (charset !== undefined) {
    checkEncodable('filename', filename ?? '', charset);
    checkEncodable('description', description ?? '', charset);
  }

  const typeParameters = given?.parameters.filter(({ name }) => name !== 'name') ?? [];
  const dispositionParameters = otherParameters(attachment);
  if (filename !== undefined) {
    const names = nameParameters(filename, { charset, language }, profile);
    typeParameters.push(names.name);
    dispositionParameters.unshift(names.filename);
  }
  const type = given?.type ?? defaultType(filename, transferEncoding);
  const disposition =
    ifGiven(attachment.disposition, (value) => checkDispositionType('disposition', value)) ??
    (contentId === undefined ? 'attachment' : 'inline');

  const fields: [string, string][] = [
    ['Content-Type', formatMailHeader('Content-Type', type, typeParameters, profile)],
    [
      'Content-Disposition',
      formatMailHeader('Content-Disposition', disposition, dispositionParameters, profile),
    ],
  ];
  if (description !== undefined) {
    fields.push(['Content-Description', formatText('Content-Description', description, charset)]);
  }
  if (contentId !== undefined) fields.push(tokenField('Content-ID', `<${contentId}>`));
  if (transferEncoding !== undefined) {
    fields.push(tokenField('Content-Transfer-Encoding', transferEncoding));
  }
  return new AttachmentHeaders(fields);
}

function ifGiven<Given, Checked>(
  value: Given | undefined,
  check: (value: Given) => Checked,
): Checked | undefined {
  return value === undefined ? undefined : check(value);
}

function checkAttachment(attachment: Attachment): void {
  if (typeof attachment === 'string') {
    throw wrongType('The attachment', 'an object such as { filename: "a.pdf" }', attachment);
  }
  checkObject('The attachment', attachment);
  // A misspelt key would otherwise send the part without its name or its identifier.
  const isNameMisspelt =
    attachment.filename === undefined && ('fileName' in attachment || 'name' in attachment);
  const isIdMisspelt =
    attachment.contentId === undefined && ('contentID' in attachment || 'cid' in attachment);
  if (isNameMisspelt || isIdMisspelt) {
    const field = isNameMisspelt ? 'filename' : 'contentId';
    throw new HeaderError(
      'invalid-argument',
      `The attachment gives ${field} under another key. Spell the field "${field}".`,
    );
  }
}

function nameIn(parameters: readonly Parameter[] | undefined): string | undefined {
  return parameters?.find(({ name, value }) => name === 'name' && value !== '')?.value;
}

function chooseDescription(
  description: unknown,
  givenName: string | undefined,
  filename: string | undefined,
): string | undefined {
  // A description that repeats the name follows it through sanitizing.
  if (description === undefined || description === givenName) return filename;
  if (description === false || description === '') return undefined;
  if (typeof description !== 'string') {
    throw wrongType('description', 'a string or false', description);
  }
  return checkText('description', description);
}

function defaultType(filename: string | undefined, transferEncoding: string | undefined): string {
  const type = typeOfExtension(extensionOf(filename ?? '')) ?? OCTET_STREAM;
  // RFC 2046 forbids encoding a message/* part, so an encoded .eml travels as a plain file.
  const isEncoded = transferEncoding === 'base64' || transferEncoding === 'quoted-printable';
  return isEncoded && type.startsWith('message/') ? OCTET_STREAM : type;
}

/** The parameters of Content-Disposition that follow the name. */
function otherParameters({
  size,
  creationDate,
  modificationDate,
  readDate,
  parameters,
}: Attachment): Parameter[] {
  const list: Parameter[] = [];
  if (size !== undefined) list.push({ name: 'size', value: checkSize(size) });
  if (creationDate !== undefined) {
    list.push({ name: 'creation-date', value: checkDate('creationDate', creationDate) });
  }
  if (modificationDate !== undefined) {
    list.push({
      name: 'modification-date',
      value: checkDate('modificationDate', modificationDate),
    });
  }
  if (readDate !== undefined) {
    list.push({ name: 'read-date', value: checkDate('readDate', readDate) });
  }
  if (parameters === undefined) return list;

  const extensions = new ContentDisposition('attachment', parameters).listParameters();
  const standard = extensions.find(({ name }) => hasOwnField(name));
  if (standard) {
    throw new HeaderError(
      'duplicate-parameter',
      `parameters may not hold "${standard.name}". Use the attachment's own field for it.`,
    );
  }
  return list.concat(extensions);
}

/** Whether a Content-Disposition parameter has a field of its own in an Attachment. */
export const hasOwnField = (parameter: string): boolean =>
  parameter === 'filename' || parameter === 'size' || isDateParameter(parameter);

function tokenField(name: string, token: string): [string, string] {
  const fitsOnlyBelow =
    name.length + ': '.length + token.length > LINE_WIDTH && token.length < LINE_WIDTH;
  return [name, fitsOnlyBelow ? FOLD + token : token];
}
