import type * as Node from './charsets';

export const charsetTables: typeof Node.charsetTables = () => undefined;

export const createDecoder: typeof Node.createDecoder = (label, options) =>
  new TextDecoder(label, options);
