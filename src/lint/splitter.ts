import type { Transform } from 'node:stream';
import {
  Headers,
  Splitter,
  type MimeNode,
  type SplitterChunk,
  type SplitterOptions,
} from '@zone-eu/mailsplit';
import { HeaderError } from '../header-error';
import { MAX_BLOCK_BYTES } from './limits';
import type { Part } from './part';

type LineCallback = (error?: unknown) => void;

/** The members of mailsplit that its types leave out. package.json pins its version for them. */
interface SplitterInternals extends Transform {
  node: (MimeNode & { _headersLines: Buffer[] }) | null;
  newNode(parent?: MimeNode | false): void;
  processLine(line: Buffer | false, final: boolean, next: LineCallback): void;
}

const InternalSplitter = Splitter as unknown as new (options: SplitterOptions) => SplitterInternals;

export interface HeaderBlock {
  /** One character for each byte. */
  readonly text: string;
  /** The bytes and lines of the message that come before it. */
  readonly offset: number;
  readonly lines: number;
  readonly node: MimeNode;
}

export interface SplitListener {
  /** Reads a header block. The answer decides how the splitter goes on. */
  onHeaders(block: HeaderBlock): Part;
  onBody(node: MimeNode, bytes: Buffer): void;
}

/**
 * mailsplit's splitter, changed in three ways:
 * - It takes types and boundaries from this library's parser, so the walk and the findings agree.
 * - It enters every attached message, not only inline ones.
 * - It reports where each header block is, so that `fix` copies the input itself. mailsplit's own
 *   output drops or repeats a part whose headers run straight into the next boundary.
 */
export class PartSplitter extends InternalSplitter {
  // Not initialised here: the base constructor calls newNode before initialisers would run.
  private blockStart?: number;
  private listener: SplitListener;
  private chunk: Buffer = Buffer.alloc(0);
  private chunkOffset = 0;
  private offset = 0;
  private lines = 0;

  constructor(listener: SplitListener) {
    super({ maxHeadSize: MAX_BLOCK_BYTES, maxChildNodes: Infinity, defaultInlineEmbedded: true });
    this.listener = listener;
  }

  /** No header block that is still unreported starts before this offset. */
  get settled(): number {
    return this.node?.headers ? this.chunkOffset + this.chunk.length : (this.blockStart ?? 0);
  }

  /** Splits one chunk, or with none, finishes. */
  feed(chunk?: Buffer): Promise<void> {
    return new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => (error ? reject(translate(error)) : resolve());
      if (!chunk) return this._flush(done);
      this.chunkOffset += this.chunk.length;
      this.chunk = chunk;
      this._transform(chunk, 'binary', done);
    });
  }

  get lineCount(): number {
    return this.lines;
  }

  override push(item: SplitterChunk): boolean {
    if (item.type === 'body') this.listener.onBody(item.node, item.value);
    return true;
  }

  override processLine(line: Buffer | false, final: boolean, next: LineCallback): void {
    // A line is a view into the chunk, and ends in its line feed.
    this.offset =
      this.chunkOffset +
      (line ? line.byteOffset + line.length - this.chunk.byteOffset : this.chunk.length);
    if (line) this.lines++;
    try {
      super.processLine(line, final, next);
    } catch (error) {
      // This runs on a timer, where a throw would end the process.
      next(error);
    }
  }

  override newNode(parent?: MimeNode | false): void {
    if (this.node?._headerlen) this.node.parseHeaders();
    const [offset, lines] = parent ? [this.offset, this.lines] : [0, 0];
    super.newNode(parent);
    this.blockStart = offset;
    const { node } = this;
    if (!node) return;
    node.parseHeaders = (): void => {
      if (node.headers) return;
      const text = Buffer.concat(node._headersLines, node._headerlen).toString('latin1');
      node._headersLines = [];
      node.headers = new Headers([]);
      const part = this.listener.onHeaders({ text, offset, lines, node });
      node.contentType = part.isMessage ? 'message/rfc822' : part.mediaType;
      node.multipart = part.isMultipart && part.mediaType;
      node.encoding = part.headers.transferEncoding?.token ?? false;
      node._boundary = part.boundary !== undefined && Buffer.from(part.boundary, 'latin1');
    };
  }
}

function translate(error: NodeJS.ErrnoException): Error {
  if (error.code !== 'EMAXLEN') return error;
  const message =
    "A part's headers are over 1 MiB or 16,384 lines, the limit. Check that a blank line follows them.";
  return new HeaderError('header-too-large', message, { cause: error });
}
