import { isContentId } from '../attachment/part-fields';
import { HeaderError } from '../header-error';
import type { Protection } from './finding';
import { MAX_DEPTH, MAX_PARTS } from './limits';
import { Part } from './part';

/** What a part hands down to the parts inside it. Small, so that header blocks can be freed. */
export interface Branch {
  readonly id: string;
  readonly mediaType: string;
  readonly depth: number;
  readonly protection: Protection | undefined;
  /** The message that the parts inside belong to. */
  readonly message: MessageState;
  childCount: number;
}

/** What has been seen so far in one message, without the messages attached to it. */
interface MessageState {
  readonly contentIds: Map<string, { readonly id: string; readonly parent: Branch | undefined }>;
  hasBody: boolean;
}

const newMessage = (): MessageState => ({ contentIds: new Map(), hasBody: false });

const SIGNATURES = new Set(['dkim-signature', 'arc-message-signature']);

/** Places the parts of one message: numbers them, counts them, and knows what is signed. */
export class PartTree {
  private readonly messageNumber: number | undefined;
  private readonly fallbackCharset: string | undefined;
  private partCount = 0;

  constructor(messageNumber: number | undefined, fallbackCharset: string | undefined) {
    this.messageNumber = messageNumber;
    this.fallbackCharset = fallbackCharset;
  }

  add(
    block: string,
    offset: number,
    line: number,
    parent: Branch | undefined,
  ): { part: Part; branch: Branch } {
    const depth = parent ? parent.depth + 1 : 0;
    this.checkLimits(depth, line);
    const id = parent ? `${parent.id}.${++parent.childCount}` : '1';
    const startsMessage = !parent?.mediaType.startsWith('multipart/');
    const message = parent?.message ?? newMessage();
    const position = {
      id,
      offset,
      line,
      messageNumber: this.messageNumber,
      parentType: parent?.mediaType,
      followsBody: message.hasBody,
      protection: parent?.protection,
    };
    const part = new Part(block, position, this.fallbackCharset);
    if (startsMessage && part.fields.some((field) => SIGNATURES.has(field.key))) {
      position.protection ??= 'dkim';
    }

    message.hasBody ||= part.mayBeBody;
    const { contentIds } = message;
    const contentId = part.headers.contentId?.token;
    if (contentId !== undefined && isContentId(contentId)) {
      const earlier = contentIds.get(contentId);
      // RFC 2046 lets the alternatives of one part share an identifier.
      const isAlternative =
        earlier?.parent === parent && parent?.mediaType === 'multipart/alternative';
      if (!earlier) contentIds.set(contentId, { id, parent });
      else if (!isAlternative) part.sharesContentIdWith = earlier.id;
    }
    const branch: Branch = {
      id,
      mediaType: part.mediaType,
      depth,
      protection: protectionInside(part),
      message: part.isMessage ? newMessage() : message,
      childCount: 0,
    };
    return { part, branch };
  }

  private checkLimits(depth: number, line: number): void {
    if (depth > MAX_DEPTH) {
      throw new HeaderError(
        'nested-too-deep',
        `The part at line ${line} is nested more than ${MAX_DEPTH} deep, the limit.`,
      );
    }
    if (++this.partCount > MAX_PARTS) {
      throw new HeaderError(
        'too-many-parts',
        `The message has more than 10,000 parts, the limit, by line ${line}.`,
      );
    }
  }
}

function protectionInside(part: Part): Protection | undefined {
  const { protection } = part.position;
  if (protection === 'encoded-message' || part.isEncodedMessage) return 'encoded-message';
  return part.mediaType === 'multipart/signed' ? 'multipart-signed' : protection;
}
