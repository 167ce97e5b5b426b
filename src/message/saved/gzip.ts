import { joinBytes } from '../../platform/bytes';
import { gunzip, gzip as compress } from '../../platform/streams';
import type { Chunks } from '../source';
import type { SavedForm, Wrapper } from './form';
import { notAMessage } from './not-mail';

async function* unwrap(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let hasSourceFailed = false;
  async function* source(): AsyncGenerator<Uint8Array> {
    const iterator = chunks[Symbol.asyncIterator]();
    const fail = (error: unknown): never => {
      hasSourceFailed = true;
      throw error;
    };
    for (let next; !(next = await iterator.next().catch(fail)).done;) {
      yield joinBytes([next.value]);
    }
  }
  try {
    yield* gunzip(source());
  } catch (error) {
    if (hasSourceFailed) throw error;
    throw notAMessage('it is compressed with gzip, but is damaged or cut short.');
  }
}

export const gzip: SavedForm<Wrapper> = (head) =>
  head.startsWith('\x1f\x8b') ? { unwrap, rewrap: compress } : undefined;
