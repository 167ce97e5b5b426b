import { extensionsOfType, OCTET_STREAM, typeOfExtension } from '../../attachment/media-types';

const TEXT =
  /^text\/|^message\/|[/+](?:xml|json|yaml)$|^application\/(?:x-)?(?:javascript|sql|sh|rtf|tex|toml)$/;
const XML = /[/+]xml$/;
const ZIP_BASED = /[/+-]zip(?:-compressed)?$|openxmlformats|opendocument|macroenabled|-archive$/;
const ZIP = /^application\/(?:x-)?zip/;
const MEDIA = /^(?:image|audio|video)\//;
const SOUND_OR_FILM = /^(?:audio|video)\//;

/** Extensions that several unrelated formats share, so that they say nothing of the type. */
const SHARED_EXTENSIONS = new Set([
  'key',
  'ts',
  'mts',
  'rs',
  'org',
  'msg',
  'asc',
  'sig',
  'pem',
  'crt',
  'cer',
  'sub',
  'mod',
  'pub',
]);

/** Whether a media type and an extension name different kinds of file. In doubt, they do not. */
export function contradicts(declared: string, extension: string): boolean {
  if (declared === OCTET_STREAM || SHARED_EXTENSIONS.has(extension)) return false;
  const expected = typeOfExtension(extension);
  if (
    expected === undefined ||
    expected === OCTET_STREAM ||
    subtypeOf(expected) === subtypeOf(declared)
  )
    return false;
  const extensions = extensionsOfType(declared);
  if (extensions?.includes(extension)) return false;

  const both = (family: RegExp): boolean => family.test(declared) && family.test(expected);
  if (both(XML) || both(SOUND_OR_FILM) || (ZIP.test(declared) && ZIP_BASED.test(expected)))
    return false;
  if (both(TEXT) && (declared === 'text/plain' || expected === 'text/plain')) return false;
  // Windows gives CSV files the type of Excel.
  if (extension === 'csv' && declared === 'application/vnd.ms-excel') return false;
  // Of an unregistered type, such as image/jpg, only the general kind is known.
  return extensions !== undefined || (MEDIA.test(declared) && !MEDIA.test(expected));
}

const subtypeOf = (type: string): string => type.slice(type.indexOf('/') + 1).replace(/^x-/, '');
