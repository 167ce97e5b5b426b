import { Duplex, pipeline, type Transform } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { createGunzip, createGzip } from 'node:zlib';

type Chunks = AsyncIterable<Uint8Array>;

const OPTIONS = { chunkSize: 64 * 1024 };

// An error on either side destroys the transform, and so reaches whoever reads it.
const through = (chunks: Chunks, transform: Transform): Chunks =>
  pipeline(chunks, transform, () => undefined);

export const gunzip = (chunks: Chunks): Chunks => through(chunks, createGunzip(OPTIONS));

export const gzip = (chunks: Chunks): Chunks => through(chunks, createGzip(OPTIONS));

/** Lets a server answer other requests while a large message is checked. */
export const nextTurn = (): Promise<void> => setImmediate();

export const toNodeStream = (
  transform: (source: AsyncIterable<Uint8Array | string>) => Chunks,
): Duplex => Duplex.from(transform);
