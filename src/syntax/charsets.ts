// What charset labels mean, for reading and writing alike.
import { createDecoder } from '../platform/charsets';

export const keyOf = (label: string): string => label.toLowerCase().replace(/[^0-9a-z]/g, '');

export const isUtf8Label = (label: string): boolean =>
  label === 'UTF-8' || label === 'utf-8' || keyOf(label) === 'utf8';

export const isLatin1Label = (label: string): boolean =>
  /^(?:iso88591|latin1|(?:windows|cp)1252)$/.test(keyOf(label));

/** ISO-2022-JP, where a byte's meaning depends on an escape sequence earlier in the text. */
export const isStatefulLabel = (label: string): boolean =>
  /^x?(?:(?:cs)?iso2022jp[12]?|cp5022[01])$/.test(keyOf(label));

/** The name that the WHATWG Encoding Standard gives a label, if it has one. */
export function standardName(label: string): string | undefined {
  try {
    return createDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Whether a label is one that Thunderbird knows. iconv-lite takes many more spellings and charsets. */
export const isCommonLabel = (label: string): boolean =>
  isUtf8Label(label) ||
  /^(?:utf-7|iso-8859-16|x-user-defined)$/i.test(label) ||
  standardName(label) !== undefined;
