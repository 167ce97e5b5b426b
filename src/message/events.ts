import type { Part } from './part';

/**
 * How a multipart ended.
 * - `closed`: at its closing boundary.
 * - `empty`: without a single part.
 * - `unclosed`: at a boundary of an outer multipart, or as the outermost one that was still open.
 * - `cut-off`: at the end of the message, inside another that was not closed either.
 */
export type Ending = 'closed' | 'empty' | 'unclosed' | 'cut-off';

/** What the walk finds. Every part starts and ends; between those come its body or its parts. */
export type WalkEvent =
  | { readonly kind: 'start'; readonly part: Part }
  /** The next bytes of the body, with the transfer encoding undone. */
  | { readonly kind: 'body'; readonly part: Part; readonly bytes: string }
  | { readonly kind: 'end'; readonly part: Part; readonly ending: Ending | undefined };

export interface WalkOptions {
  readonly fallbackCharset: string | undefined;
  /** Asked of each part that holds no other parts. A body that nobody wants is never decoded. */
  readonly wantsBody?: (part: Part) => boolean;
}
