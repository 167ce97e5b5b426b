import type { WalkEvent, WalkOptions } from './events';
import { DASH, type Line, type LineListener } from './lines';
import type { Twin } from './part';
import { PartSplitter } from './part-splitter';
import type { Container, Separator } from './saved/form';

/**
 * A message that met a separator while a multipart was open. Either its sender never closed the
 * multipart, or the separator is text inside it, such as an attached mbox file. Only the return of
 * its boundary can tell, so what follows is read as messages, in doubt, until then.
 */
interface Interrupted {
  readonly splitter: PartSplitter;
  readonly offset: number;
  readonly messageCount: number;
  /** What was found since, to be dropped if the boundary returns. Undefined once it was given out. */
  held: WalkEvent[] | undefined;
  /** The text since, if the interrupted part's body is being decoded. */
  body: string | undefined;
}

/** Mail servers refuse a message long before this size, so the boundary will not return. */
const DOUBT_BYTES = 64 * 1024 * 1024;
const MAX_INTERRUPTED = 16;
const MAX_HELD_BYTES = 8 * 1024 * 1024;
const MAX_HELD_EVENTS = 4000;

/** Splits the text of a file into its messages, and has each split into its parts. */
export class MessageSplitter implements LineListener {
  private readonly container: Container;
  private readonly options: WalkOptions;
  private readonly interrupted: Interrupted[] = [];
  private ready: WalkEvent[] = [];
  /** Where events go: to `ready`, or to the last interrupted message. */
  private sink = this.ready;
  /** Undefined between messages. */
  private current: PartSplitter | undefined;
  private messageCount = 0;
  private readonly textBlocks = new Map<string, Twin>();
  private readonly emit = (event: WalkEvent): void => void this.sink.push(event);

  constructor(container: Container, options: WalkOptions) {
    this.container = container;
    this.options = options;
  }

  get marker(): number {
    const { marker, plainMarker } = this.container;
    return (
      marker ?? (plainMarker === undefined || this.current?.awaitsBoundary ? DASH : plainMarker)
    );
  }

  get wantsEveryLine(): boolean {
    return this.current?.isComplete ?? true;
  }

  get wantsText(): boolean {
    return this.interrupted.length > 0 || (this.current?.wantsText ?? false);
  }

  /** Where the header block that is being read starts. */
  get blockOffset(): number | undefined {
    return this.current?.blockOffset;
  }

  onText(text: string, line: number): void {
    this.current?.onText(text, line);
    if (this.interrupted.length > 0) this.remember(text);
  }

  onLine(line: Line): number {
    const taken = this.current?.onLine(line) || this.resumeAt(line) || this.separateAt(line);
    if (taken > 0 && this.interrupted.length > 0) this.remember(line.text.slice(0, taken));
    return taken;
  }

  end(): void {
    this.current?.end();
    this.current = undefined;
    while (this.interrupted.length > 0) this.giveUpOldest();
  }

  /** The events that are certain by now, or that have been held for as long as memory allows. */
  takeEvents(offset: number): WalkEvent[] {
    const holding = this.interrupted.filter(({ held }) => held);
    const count = holding.reduce((sum, { held }) => sum + (held?.length ?? 0), 0);
    if (count > MAX_HELD_EVENTS || offset - (holding[0]?.offset ?? offset) > MAX_HELD_BYTES) {
      for (const message of holding) this.release(message);
    }
    const { ready } = this;
    this.ready = [];
    this.chooseSink();
    return ready;
  }

  private separateAt(line: Line): number {
    const { current } = this;
    if (line.isBlank || current?.blockOffset !== undefined) return 0;
    const separator = this.container.separatorAt(line, {
      message: current?.root,
      isInside: current !== undefined && !current.isComplete,
    });
    if (!separator) return 0;
    // Base64 cannot hold a separator.
    if (current?.awaitsBoundary && !current.isInBase64) this.interrupt(current, line.offset);
    else current?.end();
    while (
      this.interrupted.length > MAX_INTERRUPTED ||
      line.offset - (this.interrupted[0]?.offset ?? line.offset) > DOUBT_BYTES
    ) {
      this.giveUpOldest();
    }
    this.current = separator.endsOnly ? undefined : this.startMessage(line, separator);
    return separator.length;
  }

  private startMessage(line: Line, { length, isGuess }: Separator): PartSplitter {
    const { fallbackCharset, wantsBody } = this.options;
    const number = ++this.messageCount;
    const message = {
      number: number > 1 || this.container.holdsMany ? number : undefined,
      isInDoubt: isGuess === true || this.interrupted.length > 0,
      fallbackCharset,
    };
    return new PartSplitter(
      { message, wantsBody, emit: this.emit, textBlocks: this.textBlocks, partCount: 0 },
      line.offset + length,
      line.number + (length === line.text.length ? 1 : 0),
    );
  }

  private interrupt(splitter: PartSplitter, offset: number): void {
    const body = splitter.isDecodingBody ? '' : undefined;
    this.interrupted.push({ splitter, offset, messageCount: this.messageCount, held: [], body });
    this.chooseSink();
  }

  private remember(text: string): void {
    for (const message of this.interrupted) {
      if (message.body !== undefined && message.held) message.body += text;
    }
  }

  /** Goes back to an interrupted message, if the line is one of its boundaries. */
  private resumeAt(line: Line): number {
    if (this.interrupted.length === 0) return 0;
    const index = this.interrupted.findLastIndex(({ splitter }) => splitter.hasBoundary(line));
    const resumed = this.interrupted[index];
    if (!resumed) return 0;
    const inside = this.interrupted.splice(index).slice(1);
    this.chooseSink();
    if (resumed.held) {
      this.messageCount = resumed.messageCount;
    } else {
      // What was given out as messages must also be seen to end.
      for (const message of inside) this.giveUp(message);
      this.current?.end();
    }
    this.current = resumed.splitter;
    if (resumed.body) this.current.onText(resumed.body, line.number);
    return this.current.onLine(line);
  }

  private giveUpOldest(): void {
    const oldest = this.interrupted.shift();
    if (oldest) this.giveUp(oldest);
  }

  /** The separator was true. */
  private giveUp(message: Interrupted): void {
    this.sink = this.ready;
    message.splitter.end();
    this.release(message);
    this.chooseSink();
  }

  private release(message: Interrupted): void {
    for (const event of message.held ?? []) this.ready.push(event);
    message.held = undefined;
  }

  private chooseSink(): void {
    this.sink = this.interrupted.at(-1)?.held ?? this.ready;
  }
}
