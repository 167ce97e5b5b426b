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

type LineCallback = (error?: Error | null, item?: SplitterChunk | false) => void;

/** The members of mailsplit that its types leave out. package.json pins its version for them. */
interface SplitterInternals extends Transform {
  node: (MimeNode & { _headersLines: Buffer[] }) | null;
  newNode(parent?: MimeNode | false): void;
  /** Calls back before it returns. */
  processLine(line: Buffer | false, final: boolean, next: LineCallback): void;
  appendPendingLine(bytes: Buffer): void;
  enforcePendingLineLimit(): Error | null;
}

const InternalSplitter = Splitter as unknown as new (options: SplitterOptions) => SplitterInternals;

const LINE_FEED = 0x0a;
const DASH = 0x2d;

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
  /** Only the body of an encoded message is given out. */
  onBody(bytes: Buffer): void;
}

/**
 * mailsplit's splitter, driven line by line and changed in three ways:
 * - It takes types and boundaries from this library's parser, so the walk and the findings agree.
 * - It enters every attached message, not only inline ones.
 * - It reports where each header block is, so that `fix` copies the input itself. mailsplit's own
 *   output drops or repeats a part whose headers run straight into the next boundary.
 */
export class PartSplitter extends InternalSplitter {
  /** The bytes and lines that have been fed. */
  offset = 0;
  lines = 0;
  private blockStart = 0;
  private encodedNode: MimeNode | undefined;
  private readonly listener: SplitListener;

  constructor(listener: SplitListener) {
    super({ maxHeadSize: MAX_BLOCK_BYTES, maxChildNodes: Infinity, defaultInlineEmbedded: true });
    this.listener = listener;
  }

  /** No header block that is still unreported starts before this offset. */
  get settled(): number {
    return this.node?.headers ? this.offset : this.blockStart;
  }

  feed(chunk: Buffer): void {
    const chunkOffset = this.offset;
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start) + 1) > 0; start = end) {
      this.offset = chunkOffset + end;
      this.lines++;
      // In a body only a boundary matters. The chunk's first line may have begun in the last chunk.
      const isPlainBody =
        start > 0 && chunk[start] !== DASH && this.node?.headers && this.node !== this.encodedNode;
      if (!isPlainBody) this.processLine(chunk.subarray(start, end), false, this.onLine);
    }
    this.offset = chunkOffset + chunk.length;
    this.appendPendingLine(chunk.subarray(start));
    this.onLine(this.enforcePendingLineLimit());
  }

  finish(): void {
    this.processLine(false, true, this.onLine);
  }

  /** mailsplit gives a very long line out this way, piece by piece. */
  override push(item: SplitterChunk): boolean {
    this.onLine(null, item);
    return true;
  }

  private readonly onLine: LineCallback = (error, item) => {
    if (error) {
      const message =
        "A part's headers are over 1 MiB or 16,384 lines, the limit. Check that a blank line follows them.";
      throw new HeaderError('header-too-large', message, { cause: error });
    }
    if (item && item.type === 'body' && item.node === this.encodedNode) {
      this.listener.onBody(item.value);
    }
  };

  override newNode(parent?: MimeNode | false): void {
    if (this.node?._headerlen) this.node.parseHeaders();
    // The base constructor makes the root, before any field of this class is set.
    const offset = parent ? this.offset : 0;
    const lines = parent ? this.lines : 0;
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
      if (part.isEncodedMessage) this.encodedNode = node;
      node.multipart = part.isMultipart && part.mediaType;
      node.encoding = part.headers.transferEncoding?.token ?? false;
      node._boundary = part.boundary !== undefined && Buffer.from(part.boundary, 'latin1');
    };
  }
}
