import { printable, quote } from '../../printable';
import type { Finding } from '../finding';
import { correctionLines, count, placeOf, type Reporter, type Totals } from './reporter';

const STYLES = { error: [31, 39], warning: [33, 39], added: [32, 39], dim: [2, 22], file: [4, 24] };

type Paint = (style: keyof typeof STYLES, text: string) => string;

const colour: Paint = (style, text) => `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`;
const plain: Paint = (_, text) => text;

function findingText(finding: Finding, paint = plain): string {
  const { line, severity, message, impact, rule, filename } = finding;
  const place = placeOf(finding) + (filename === undefined ? '' : `, ${quote(filename)}`);
  return [
    `  line ${line}  ${paint(severity, severity)}  ${rule}  ${paint('dim', `(${place})`)}`,
    `    ${message}`,
    `    ${paint('dim', impact)}`,
    ...correctionLines(finding).map(
      (corrected) => `    ${paint('added', `+ ${printable(corrected.replace(/^\t/, ' '))}`)}`,
    ),
    '',
  ].join('\n');
}

/** Several findings, for an error message or a failed assertion. */
export const findingsText = (findings: readonly Finding[]): string =>
  findings.map((finding) => findingText(finding)).join('');

export function textReporter(hasColour: boolean): Reporter {
  const paint = hasColour ? colour : plain;
  let current: string | undefined;
  return {
    start: () => '',
    finding(file, finding) {
      const heading =
        file === current
          ? ''
          : `${current === undefined ? '' : '\n'}${paint('file', printable(file))}\n`;
      current = file;
      return heading + findingText(finding, paint);
    },
    failure: () => '',
    end: (totals, hiddenWarnings) =>
      `${current === undefined ? '' : '\n'}${summary(totals, hiddenWarnings, paint)}\n`,
  };
}

function summary(totals: Totals, hiddenWarnings: number, paint: Paint): string {
  const { files, errors, fixable, failures, messages, passedOver, ignored } = totals;
  const warnings = totals.warnings + hiddenWarnings;
  const checked = count(files - failures, 'file');
  const sentences = [];
  if (errors + warnings > 0) {
    sentences.push(
      paint(
        errors > 0 ? 'error' : 'warning',
        `${count(errors, 'error')} and ${count(warnings, 'warning')} in ${checked}.`,
      ),
    );
  } else if (files > failures) {
    sentences.push(`No problems in ${checked}.`);
  }
  if (fixable > 0) sentences.push(`"attachment-headers fix" can mend ${fixable}.`);
  if (files > failures) sentences.push(`Checked ${count(messages, 'message')}.`);
  if (passedOver > 0) sentences.push(`Passed over ${count(passedOver, 'file')} without mail.`);
  if (ignored > 0) sentences.push(`Ignored ${count(ignored, 'path')}.`);
  if (failures > 0) {
    sentences.push(paint('error', `${count(failures, 'file')} could not be checked.`));
  }
  return sentences.join(' ');
}
