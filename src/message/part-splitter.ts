import { fromByteString } from '../platform/bytes';
import { trimWhitespace } from '../syntax/grammar';
import { BodyDecoder } from './body-decoder';
import type { Ending, WalkEvent } from './events';
import { checkBlockSize, checkTreeSize } from './limits';
import { DASH, detached, LineReader, type Line, type LineListener } from './lines';
import { Part, type Position, type SavedMessage, type Twin } from './part';

/** What the splitters of one saved message share: there is one more for each encoded message in it. */
export interface MessageTree {
  readonly message: SavedMessage;
  readonly wantsBody: ((part: Part) => boolean) | undefined;
  readonly emit: (event: WalkEvent) => void;
  /** Shared by all the messages of an input. */
  readonly textBlocks: Map<string, Twin>;
  partCount: number;
}

interface OpenPart {
  readonly part: Part;
  readonly depth: number;
  /** The line that starts each of its parts, until it is closed. */
  delimiter: string | undefined;
  childCount: number;
  body?: BodyDecoder;
  /** Walks the decoded body of an encoded message. */
  inner?: { readonly reader: LineReader; readonly splitter: PartSplitter };
}

interface Block {
  text: string;
  readonly offset: number;
  readonly line: number;
}

/** Splits one message into its parts. */
export class PartSplitter implements LineListener {
  readonly marker = DASH;
  readonly wantsEveryLine = false;
  private readonly tree: MessageTree;
  private readonly holder: OpenPart | undefined;
  /** From the message itself down to the part being read. */
  private readonly open: OpenPart[] = [];
  /** The header block being read, if one is. */
  private block: Block | undefined;

  /** `holder` is the encoded part that this message was decoded from. */
  constructor(tree: MessageTree, offset: number, line: number, holder?: OpenPart) {
    this.tree = tree;
    this.holder = holder;
    this.block = { text: '', offset, line };
  }

  get root(): Part | undefined {
    return this.open[0]?.part;
  }

  /** Where the header block that is being read starts. */
  get blockOffset(): number | undefined {
    return this.block?.offset;
  }

  /** Past its last closing boundary, where nothing of the message can follow. */
  get isComplete(): boolean {
    const last = this.open.at(-1);
    return last?.part.boundary !== undefined && !this.block && !this.awaitsBoundary;
  }

  get awaitsBoundary(): boolean {
    return this.open.some(({ delimiter }) => delimiter !== undefined);
  }

  get isInBase64(): boolean {
    const part = this.open.at(-1)?.part;
    return part?.headers.transferEncoding?.token === 'base64' && !part.isMultipart;
  }

  get wantsText(): boolean {
    return this.block !== undefined || this.isDecodingBody;
  }

  get isDecodingBody(): boolean {
    return this.open.at(-1)?.body !== undefined;
  }

  onText(text: string, line: number): void {
    const { block } = this;
    if (!block) return this.open.at(-1)?.body?.write(text);
    block.text += text;
    checkBlockSize(
      block.text.length,
      line - block.line,
      this.holder?.part.position.line ?? block.line,
    );
  }

  onLine(line: Line): number {
    if (this.block && line.isBlank) {
      this.block.text += line.text;
      const part = this.endBlock();
      if (part?.isMessage && !part.isEncoded) this.startBlockAfter(line);
      return line.text.length;
    }
    const owner = this.ownerOf(line);
    if (!owner) return 0;
    this.endBlock();
    while (this.open.at(-1) !== owner) this.endLast('boundary');
    if (delimiterIn(line) === owner.delimiter) this.startBlockAfter(line);
    else owner.delimiter = undefined;
    return line.text.length;
  }

  hasBoundary(line: Line): boolean {
    return this.ownerOf(line) !== undefined;
  }

  end(): void {
    this.endBlock();
    while (this.open.length > 0) this.endLast('end-of-message');
  }

  /** The innermost open multipart for which a line starts a part, or is the closing boundary. */
  private ownerOf(line: Line): OpenPart | undefined {
    if (line.firstByte !== DASH) return undefined;
    const text = delimiterIn(line);
    const closed = text.endsWith('--') ? text.slice(0, -2) : text;
    return this.open.findLast(({ delimiter }) => delimiter === text || delimiter === closed);
  }

  private startBlockAfter({ offset, number, text }: Line): void {
    this.block = { text: '', offset: offset + text.length, line: number + 1 };
  }

  private endBlock(): Part | undefined {
    const { block, holder, tree } = this;
    this.block = undefined;
    if (!block || block.text === '') return undefined;
    const parent = this.open.at(-1) ?? holder;
    const line = holder?.part.position.line ?? block.line;
    const depth = parent ? parent.depth + 1 : 0;
    checkTreeSize(depth, ++tree.partCount, line);
    const part = readPart(block.text, tree.textBlocks, {
      id: parent ? `${parent.part.position.id}.${++parent.childCount}` : '1',
      offset: block.offset,
      line,
      message: tree.message,
      parent: parent?.part,
      isDecoded: holder !== undefined,
    });
    const { boundary } = part;
    const opened: OpenPart = { part, depth, delimiter: boundary && `--${boundary}`, childCount: 0 };
    this.open.push(opened);
    tree.emit({ kind: 'start', part });
    this.startBody(opened);
    return part;
  }

  private startBody(opened: OpenPart): void {
    const { tree } = this;
    const { part } = opened;
    const encoding = part.headers.transferEncoding?.token;
    if (part.isMessage && part.isEncoded) {
      const splitter = new PartSplitter(tree, 0, 1, opened);
      const reader = new LineReader(splitter);
      opened.inner = { reader, splitter };
      opened.body = new BodyDecoder(encoding, (bytes) => reader.push(fromByteString(bytes)));
    } else if (!part.isMultipart && !part.isMessage && tree.wantsBody?.(part)) {
      opened.body = new BodyDecoder(encoding, (bytes) => tree.emit({ kind: 'body', part, bytes }));
    }
  }

  private endLast(place: 'boundary' | 'end-of-message'): void {
    const last = this.open.pop();
    if (!last) return;
    last.body?.end(place);
    last.inner?.reader.finish();
    last.inner?.splitter.end();
    const isCutOff = place === 'end-of-message' && this.awaitsBoundary;
    this.tree.emit({ kind: 'end', part: last.part, ending: endingOf(last, isCutOff) });
  }
}

const MAX_TEXT_BLOCKS = 256;
const MAX_TEXT_BLOCK_BYTES = 200;

/** The headers of text parts are the same few in all mail, so each is read only once. */
function readPart(text: string, textBlocks: Map<string, Twin>, position: Position): Part {
  const block = detached(text);
  const mayRepeat = block.length <= MAX_TEXT_BLOCK_BYTES && position.parent !== undefined;
  const twin = mayRepeat ? textBlocks.get(block) : undefined;
  const part = new Part(block, position, twin);
  if (mayRepeat && !twin && part.mayBeBody && textBlocks.size < MAX_TEXT_BLOCKS) {
    textBlocks.set(block, { fields: part.fields, headers: part.headers });
  }
  return part;
}

function endingOf(
  { part, childCount, delimiter }: OpenPart,
  isCutOff: boolean,
): Ending | undefined {
  if (!part.isMultipart) return undefined;
  if (childCount === 0) return 'empty';
  if (delimiter === undefined) return 'closed';
  return isCutOff ? 'cut-off' : 'unclosed';
}

/** RFC 2046 lets white space follow a boundary. */
const delimiterIn = (line: Line): string => trimWhitespace(line.text);
