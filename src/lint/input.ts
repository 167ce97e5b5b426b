import { setImmediate } from 'node:timers/promises';
import { wrongType } from '../header-error';
import { checkBytes } from '../headers/checks';
import { separatorLength } from './mbox';
import { checkStartsWithHeader } from './not-mail';
import { decodeUtf16, detectUtf16, preambleLength, utf16Encoder } from './saved-text';

/** A raw message or an mbox file: text, bytes, or a stream of either. */
export type MessageSource = string | Uint8Array | AsyncIterable<Uint8Array | string>;

export interface MailInput {
  /** A byte-order mark and any blank lines before the mail starts. */
  readonly preamble: Buffer;
  readonly chunks: AsyncIterable<Buffer>;
  readonly isMbox: boolean;
  /** Gives a function that turns the bytes above back into the encoding that they came in. */
  createEncoder(): (bytes: Buffer) => Buffer;
}

const HEAD_BYTES = 16 * 1024;
const CHUNK_BYTES = 256 * 1024;

/** Opens mail as people save it, runs `use` on it, and releases the source however that ends. */
export async function* withInput<Item>(
  source: MessageSource,
  use: (input: MailInput) => AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const bytes = chunksOf(source);
  try {
    let rest = bytes;
    let head = await readHead(rest);
    const utf16 = detectUtf16(head);
    if (utf16) {
      rest = decodeUtf16(prepend(head, bytes), utf16);
      head = await readHead(rest);
    }
    const text = head.toString('latin1', 0, HEAD_BYTES);
    const start = preambleLength(text);
    const isMbox = text.startsWith('From ', start) && separatorLength(head, start) > 0;
    if (!isMbox) checkStartsWithHeader(text.slice(start));
    yield* use({
      preamble: head.subarray(0, start),
      chunks: prepend(head.subarray(start), rest),
      isMbox,
      createEncoder: () => (utf16 ? utf16Encoder(utf16) : (chunk): Buffer => chunk),
    });
  } finally {
    await bytes.return(undefined);
  }
}

async function* chunksOf(source: MessageSource): AsyncGenerator<Buffer> {
  const isWhole = typeof source === 'string' || ArrayBuffer.isView(source);
  if (
    !isWhole &&
    typeof (source as Partial<AsyncIterable<unknown>> | null)?.[Symbol.asyncIterator] !== 'function'
  ) {
    throw wrongType('The message', 'a string, bytes or a stream', source);
  }
  for await (const chunk of isWhole ? [source] : source) {
    const bytes =
      typeof chunk === 'string'
        ? Buffer.from(chunk)
        : checkBytes('Each chunk of the message', chunk);
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      // Lets a server answer other requests while a large message is checked.
      if (start > 0) await setImmediate();
      yield bytes.subarray(start, start + CHUNK_BYTES);
    }
  }
}

async function readHead(chunks: AsyncIterator<Buffer>): Promise<Buffer> {
  const head: Buffer[] = [];
  for (let length = 0; length < HEAD_BYTES;) {
    const next = await chunks.next();
    if (next.done) break;
    head.push(next.value);
    length += next.value.length;
  }
  return head.length === 1 && head[0] ? head[0] : Buffer.concat(head);
}

async function* prepend(head: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield head;
  yield* rest;
}
