import type MimeTypes from 'mime-types';
import { lazy } from '../lazy';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a large table that many callers never need
const mimeTypes = lazy(() => require('mime-types') as typeof MimeTypes);

export const OCTET_STREAM = 'application/octet-stream';

/** In lower case, without the dot. Empty for "README", ".profile" and "Notes v1.2 final". */
export function extensionOf(filename: string): string {
  const dot = filename.lastIndexOf('.');
  const extension = dot > 0 ? filename.slice(dot + 1) : '';
  return extension.includes(' ') ? '' : extension.toLowerCase();
}

export const typeOfExtension = (extension: string): string | undefined =>
  mimeTypes().types[extension];

export const extensionsOfType = (type: string): readonly string[] | undefined =>
  mimeTypes().extensions[type];
