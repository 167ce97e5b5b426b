import { describeAttachment, type ReadAttachment } from '../attachment/read-attachment';
import type { Settings } from '../lint/options';
import { Reviewer } from '../lint/reviewer';
import { isListed, listingOf, type ListedAttachment } from '../message/list-attachments';
import type { MessageSource } from '../message/source';
import { numberFirstMessage, startsSavedMessage, walkSource } from '../message/walk';

export interface MessageInspection {
  /** What the first message's own headers say. */
  readonly own: ReadAttachment | undefined;
  readonly attachments: readonly ListedAttachment[];
  readonly summary: { messages: number; errors: number; warnings: number };
}

/** Lists the attachments and counts lint's findings in one pass, since standard input allows no more. */
export async function inspectMessage(
  source: MessageSource,
  settings: Settings,
): Promise<MessageInspection> {
  const reviewer = new Reviewer(settings, 'lint');
  const attachments: ListedAttachment[] = [];
  const summary = { messages: 0, errors: 0, warnings: 0 };
  let own: ReadAttachment | undefined;
  for await (const { events } of walkSource(source, reviewer.walkOptions)) {
    for (const event of events) {
      own ??= describeAttachment(event.part.headers);
      if (startsSavedMessage(event)) summary.messages++;
      if (event.kind === 'start' && isListed(event.part)) attachments.push(listingOf(event.part));
      for (const { severity } of reviewer.take(event).findings) summary[`${severity}s`]++;
    }
  }
  if (summary.messages > 1) numberFirstMessage(attachments);
  return { own, attachments, summary };
}
