import { fromByteString, toByteString } from '../../platform/bytes';
import { peek, type Chunks } from '../source';
import type { SavedForm, Wrapper } from './form';
import { notAMessage } from './not-mail';

const LENGTH_LINE = /^(\d{1,10})( *)(\r?\n)(?=[!-9;-~]+:|From )/;
const PROPERTY_LIST = /^\s*<(?:\?xml|plist|!DOCTYPE plist)/;
const MAX_PROPERTY_LIST_BYTES = 1024 * 1024;

/** Apple Mail's .emlx: a line with the message's length, the message, and a property list. */
export const emlx: SavedForm<Wrapper> = (head) => {
  const [lengthLine, digits = '', padding = '', lineBreak = ''] = LENGTH_LINE.exec(head) ?? [];
  if (lengthLine === undefined) return undefined;
  const declared = Number(digits);
  let propertyList = '';
  /** How many bytes `unwrap` gave. More than declared if an editor has changed the file. */
  let length = 0;

  async function* afterMessage(start: string, rest: Chunks): AsyncGenerator<Uint8Array> {
    const { head: next, all } = await peek(rest, MAX_PROPERTY_LIST_BYTES);
    if (next.length < MAX_PROPERTY_LIST_BYTES && PROPERTY_LIST.test(start + next)) {
      propertyList = start + next;
      return;
    }
    yield fromByteString(start);
    yield* all;
  }

  async function* message(chunks: Chunks): AsyncGenerator<Uint8Array> {
    let position = -(digits + padding + lineBreak).length;
    for await (const chunk of chunks) {
      yield chunk.subarray(Math.max(-position, 0), declared - position);
      const end = declared - position;
      position += chunk.length;
      if (position < declared) continue;
      yield* afterMessage(toByteString(chunk.subarray(end)), chunks);
      return;
    }
    throw notAMessage(
      `it is an Apple Mail .emlx file that is cut short: it has ${position} of its ${declared} bytes.`,
    );
  }

  return {
    linesAbove: 1,
    async *unwrap(chunks) {
      for await (const chunk of message(chunks)) {
        length += chunk.length;
        yield chunk;
      }
    },
    // The length comes first, so the whole message has to wait.
    async *rewrap(chunks) {
      const held: Uint8Array[] = [];
      for await (const chunk of chunks) held.push(chunk);
      const growth = held.reduce((sum, chunk) => sum + chunk.length, 0) - length;
      const count = growth === 0 ? digits : String(declared + growth);
      yield fromByteString(
        count.padEnd(padding === '' ? 0 : digits.length + padding.length) + lineBreak,
      );
      yield* held;
      yield fromByteString(propertyList);
    },
  };
};
