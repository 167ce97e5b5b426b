import type { MimeNode } from '@zone-eu/mailsplit';
import type { MailInput } from './input';
import { splitMbox } from './mbox';
import { checkIsMail } from './not-mail';
import { countLines, type Part } from './part';
import { PartTree, type Branch } from './part-tree';
import { PartSplitter } from './splitter';

/** One step through the input. */
export interface Step {
  /** The next bytes of the input. */
  readonly bytes: Buffer;
  /** The parts whose header blocks ended in these bytes. */
  readonly parts: readonly Part[];
  /** No later part starts before this offset. */
  readonly settled: number;
}

/** Where the message being walked starts. */
interface Cursor {
  offset: number;
  line: number;
}

interface FoundPart {
  readonly part: Part;
  readonly branch: Branch;
  readonly node: MimeNode;
}

const NO_BYTES = Buffer.alloc(0);

/** Walks a message, or every message of an mbox file, as a stream. */
export async function* walk(
  input: MailInput,
  fallbackCharset: string | undefined,
): AsyncGenerator<Step> {
  const cursor = { offset: 0, line: 1 };
  const skip = (bytes: Buffer): Step => {
    cursor.offset += bytes.length;
    cursor.line += countLines(bytes.toString('latin1'));
    return { bytes, parts: [], settled: cursor.offset };
  };
  if (input.preamble.length > 0) yield skip(input.preamble);
  if (!input.isMbox) {
    yield* new MessageWalk(new PartTree(undefined, fallbackCharset), cursor).steps(input.chunks);
    return;
  }
  let messageNumber = 0;
  for await (const { separator, chunks } of splitMbox(input.chunks)) {
    yield skip(separator);
    yield* new MessageWalk(new PartTree(++messageNumber, fallbackCharset), cursor).steps(chunks);
  }
}

class MessageWalk {
  private readonly tree: PartTree;
  private readonly cursor: Cursor;
  private readonly splitter: PartSplitter;
  private readonly branches = new Map<MimeNode, Branch>();

  /** What the splitter found in the last chunk: parts, and the bodies of encoded messages. */
  private readonly found: (FoundPart | Buffer[])[] = [];
  private encoded: EncodedMessage | undefined;

  /** With a `holder`, this is an encoded message inside another, and all of it counts as one line. */
  constructor(tree: PartTree, cursor: Cursor, holder?: Branch) {
    this.tree = tree;
    this.cursor = cursor;
    this.splitter = new PartSplitter({
      onHeaders: ({ text, offset, lines, node }) => {
        const parent = node.parentNode ? this.branches.get(node.parentNode) : holder;
        const { part, branch } = tree.add(
          text,
          cursor.offset + offset,
          cursor.line + (holder ? 0 : lines),
          parent,
        );
        if (!parent && (part.position.messageNumber ?? 1) === 1) checkIsMail(part.fields);
        this.branches.set(node, branch);

        this.found.push({ part, branch, node });
        return part;
      },
      onBody: (line) => {
        // Lines are decoded a chunk at a time: a wait for each would cost more than the decoding.
        const last = this.found.at(-1);
        if (Array.isArray(last)) last.push(line);
        else this.found.push([line]);
      },
    });
  }

  async *steps(chunks: AsyncIterable<Buffer>): AsyncGenerator<Step> {
    const { cursor, splitter } = this;

    for await (const bytes of chunks) {
      splitter.feed(bytes);
      yield { bytes, parts: await this.takeParts(), settled: cursor.offset + splitter.settled };
    }
    splitter.finish();
    const parts = await this.takeParts();
    if (this.encoded) parts.push(...(await this.encoded.end()));
    cursor.offset += splitter.offset;
    cursor.line += splitter.lines;
    yield { bytes: NO_BYTES, parts, settled: cursor.offset };
  }

  private async takeParts(): Promise<Part[]> {
    const parts: Part[] = [];
    for (const item of this.found.splice(0)) {
      if (Array.isArray(item)) {
        await this.encoded?.write(Buffer.concat(item));
        continue;
      }
      if (this.encoded) parts.push(...(await this.encoded.end()));
      this.encoded = item.part.isEncodedMessage ? openEncoded(this.tree, item) : undefined;
      parts.push(item.part);
    }
    return parts;
  }
}

interface EncodedMessage {
  write(bytes: Buffer): Promise<unknown>;
  end(): Promise<Part[]>;
}

/** Walks an attached message that is base64 or quoted-printable, as its body streams past. */
function openEncoded(tree: PartTree, { part, branch, node }: FoundPart): EncodedMessage {
  const decoder = node.getDecoder();
  const collect = async (): Promise<Part[]> => {
    const parts: Part[] = [];
    const inner = new MessageWalk(tree, { offset: 0, line: part.position.line }, branch);
    for await (const step of inner.steps(decoder)) parts.push(...step.parts);
    return parts;
  };
  const done = collect();
  // A refusal is thrown by the next write or by end, and must not count as unhandled until then.
  done.catch(() => undefined);
  return {
    write: (bytes) => Promise.race([done, new Promise((resolve) => decoder.write(bytes, resolve))]),
    end: () => (decoder.end(), done),
  };
}
