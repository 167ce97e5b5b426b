const LINE_FEED = 0x0a;
const FROM = Buffer.from('\nFrom ');
/** Enough for the separator line and the name of the header after it. */
const LOOKAHEAD = 1200;

// Bodies are not always escaped, so "From here on" must not start a message. A real separator has
// a time or at most one word, and a header after it.
const SEPARATOR = /^From (?:(?=[^\n]*\d:\d\d)[^\n]*|\S* *\r?)\n(?=>?[!-9;-~]+:|>From )/;

export interface MboxMessage {
  /** The "From " line. */
  readonly separator: Buffer;
  /** Must be read to its end before the next message is asked for. */
  readonly chunks: AsyncIterable<Buffer>;
}

/** The length of the separator line that starts at an offset, or 0. */
export function separatorLength(bytes: Buffer, start: number): number {
  const window = bytes.subarray(start, start + LOOKAHEAD);
  const nextLineEnd = window.indexOf(LINE_FEED, window.indexOf(LINE_FEED) + 1);
  return (
    SEPARATOR.exec(window.toString('latin1', 0, nextLineEnd < 0 ? undefined : nextLineEnd))?.[0]
      .length ?? 0
  );
}

/** Splits input that starts with a separator line into its messages. */
export async function* splitMbox(input: AsyncIterable<Buffer>): AsyncGenerator<MboxMessage> {
  const pieces = cutAtSeparators(input);
  let separator: Buffer | undefined;
  async function* untilSeparator(): AsyncGenerator<Buffer> {
    separator = undefined;
    for (let next = await pieces.next(); !next.done; next = await pieces.next()) {
      if (next.value.isSeparator) return void (separator = next.value.bytes);
      yield next.value.bytes;
    }
  }
  await untilSeparator().next();
  while (separator) yield { separator, chunks: untilSeparator() };
}

async function* cutAtSeparators(
  input: AsyncIterable<Buffer>,
): AsyncGenerator<{ bytes: Buffer; isSeparator: boolean }> {
  // The line feed lets the first line be found like any other. It is never given out.
  let buffer = Buffer.from('\n');
  let given = 1;
  function* cut(limit: number): Generator<{ bytes: Buffer; isSeparator: boolean }> {
    for (
      let at = buffer.indexOf(FROM, given - 1);
      at >= 0 && at < limit;
      at = buffer.indexOf(FROM, at + 1)
    ) {
      const length = separatorLength(buffer, at + 1);
      if (length === 0) continue;
      if (at + 1 > given) yield { bytes: buffer.subarray(given, at + 1), isSeparator: false };
      given = at + 1 + length;
      yield { bytes: buffer.subarray(at + 1, given), isSeparator: true };
    }
    if (limit > given) yield { bytes: buffer.subarray(given, limit), isSeparator: false };
    given = Math.max(given, limit);
  }
  for await (const chunk of input) {
    // The last byte that was given out stays, in case it is the line feed before a separator.
    buffer = Buffer.concat([buffer.subarray(given - 1), chunk]);
    given = 1;
    yield* cut(buffer.length - LOOKAHEAD);
  }
  yield* cut(buffer.length);
}
