import type { Parameter } from '../syntax/write/format-mail';
import { checkText } from './checks';
import { FORM_DATA_CONTROL } from './parameter-values';

/** As browsers send it: `name` first, raw text in quotes, and only `"`, CR and LF escaped. */
export function formatFormData(type: string, parameters: readonly Parameter[]): string {
  const ordered = parameters.toSorted(
    (a, b) => Number(b.name === 'name') - Number(a.name === 'name'),
  );
  let header = type;
  for (const { name, value } of ordered) {
    // Nothing can encode the other controls here, and a parsed header may hold them.
    const text = checkText(name, value, FORM_DATA_CONTROL);
    header += `; ${name}="${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  }
  return header;
}
