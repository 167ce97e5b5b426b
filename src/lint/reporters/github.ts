import { printable } from '../../printable';
import { fullText, type Reporter } from './reporter';

const escapeData = (text: string): string => printable(text).replaceAll('%', '%25');
const escapeProperty = (text: string): string =>
  escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubReporter(): Reporter {
  return {
    start: () => '',
    finding(file, finding) {
      const properties = `file=${escapeProperty(file)},line=${finding.line},title=${finding.rule}`;
      return `::${finding.severity} ${properties}::${fullText(finding).map(escapeData).join('%0A')}\n`;
    },
    failure: (file, message) => `::error file=${escapeProperty(file)}::${escapeData(message)}\n`,
    end: () => '',
  };
}
