import type { Finding } from './finding';
import type { ActiveRule, Settings } from './options';
import type { Part } from './part';
import { toFinding } from './review';
import { boundaryNotFound } from './rules/structure';

/** Watches parts go by for the one fault that no header shows: a multipart without any parts. */
export class EmptyMultipartWatch {
  private readonly rule: ActiveRule | undefined;
  private previous: Part | undefined;

  constructor(settings: Settings) {
    this.rule = settings.rules.find(({ id }) => id === 'boundary-not-found');
  }

  /** Takes the next part, or none at the end of the input, and judges the one before it. */
  next(part?: Part): Finding[] {
    const { previous, rule } = this;
    this.previous = part;
    if (!previous?.isMultipart || !rule) return [];
    if (part?.position.id === `${previous.position.id}.1`) return [];
    return boundaryNotFound(previous).map((problem) => toFinding(previous, rule, problem));
  }
}
