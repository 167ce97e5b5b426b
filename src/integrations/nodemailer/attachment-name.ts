import type { AttachmentOptions } from '../../attachment/attachment';
import { readContentHeaders, textOf, type ContentHeaders } from '../../attachment/content-headers';
import { finalName } from '../../attachment/coordinator';
import { isTooLong } from '../../headers/checks';
import { splitFields } from '../../syntax/header-block';
import { holdsEncodedWord } from '../../syntax/read/decode-words';
import { TEXT_SOURCE } from '../../syntax/read/source';
import { lastHeader, unlessRefused, type MimeNode } from './mime-node';

/** What nodemailer calls an attachment that has neither a `filename` nor a path. */
const MADE_UP = /^attachment-\d+\.[^.]+$/;

/**
 * The name that a part is to arrive under, as it was given and as it is written. Undefined if the
 * part has none, or none that is certain and can be written.
 */
export function nameOf(
  node: MimeNode,
  options: AttachmentOptions,
  ownNames: readonly unknown[],
): { given: string; written: string } | undefined {
  const chosen = node.filename ? String(node.filename) : undefined;
  // No sender means these, and no reader shows them, so they are worth stopping a send for.
  if (chosen && (/[\0-\x1f]/.test(chosen) || !chosen.isWellFormed() || isTooLong(chosen))) {
    return { given: chosen, written: finalName(chosen, options) };
  }
  const given = givenName(node, chosen, ownNames);
  if (given === undefined) return undefined;
  const written = unlessRefused(() => finalName(given, options));
  return written === undefined ? undefined : { given, written };
}

function givenName(
  node: MimeNode,
  chosen: string | undefined,
  ownNames: readonly unknown[],
): string | undefined {
  if (chosen === undefined) return certainName(callersHeaders(node, ['Content-Disposition']));
  if (MADE_UP.test(chosen) && !ownNames.includes(chosen)) {
    const headers = callersHeaders(node, ['Content-Disposition', 'Content-Type']);
    return (headers?.filename ?? headers?.name) ? certainName(headers) : chosen;
  }
  if (!holdsEncodedWord(chosen)) return chosen;
  // nodemailer 6 and 7 pass encoded-words on for the reader to decode, and later versions escape them.
  const built = splitFields(node.buildHeaders()).filter(({ key }) => key === 'content-disposition');
  return certainName(unlessRefused(() => readContentHeaders(built, TEXT_SOURCE)));
}

function callersHeaders(node: MimeNode, names: readonly string[]): ContentHeaders | undefined {
  const fields = names.flatMap((name) => {
    const value = lastHeader(node, name);
    if (value === undefined) return [];
    return { name, key: name.toLowerCase(), value, start: 0, valueStart: 0, end: value.length };
  });
  return unlessRefused(() => readContentHeaders(fields, TEXT_SOURCE));
}

function certainName(headers: ContentHeaders | undefined): string | undefined {
  const parameter = headers?.filename ?? headers?.name;
  const header = headers?.filename ? headers.disposition : headers?.contentType;
  const isGuess = header?.defects.some(
    (defect) => defect.isGuess && defect.parameter === parameter?.name,
  );
  return parameter && !isGuess ? textOf(parameter) : undefined;
}
