/** RFC 5545 puts the calendar's own properties before its components, so the start is enough. */
const KEPT_BYTES = 64 * 1024;

/** Finds the METHOD of a calendar that streams past. */
export class CalendarMethod {
  private start = '';
  private length = 0;

  write(bytes: string): void {
    if (this.length < KEPT_BYTES) this.start += bytes.slice(0, KEPT_BYTES - this.length);
    this.length += bytes.length;
  }

  /** In upper case; empty if the calendar has none; undefined if that is not known. */
  get method(): string | undefined {
    const text = this.start.replace(/\r?\n[ \t]/g, '');
    const method = /^METHOD(?:;[^:\r\n]*)?:[ \t]*([\w-]+)/im.exec(text)?.[1];
    if (method !== undefined) return method.toUpperCase();
    return this.length <= KEPT_BYTES && /^END:VCALENDAR/im.test(text) ? '' : undefined;
  }
}
