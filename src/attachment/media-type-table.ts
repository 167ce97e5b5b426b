// The build runs this file and ships only the text, so mime-types and mime-db are not installed with the package.
import { extensions, types } from 'mime-types';
import { shortenType } from './type-prefixes';

/**
 * One line for each media type of mime-db that has extensions, as in "Ipng, png,". A space
 * before an extension says that this is the type to choose for it.
 */
export const MEDIA_TYPE_TABLE: string = Object.entries(extensions)
  .map(([type, list]) => [
    shortenType(type),
    ...list.map((each) => (types[each] === type ? ` ${each}` : each)),
  ])
  .map((cells) => `${cells.join(',')},`)
  .join('\n');
