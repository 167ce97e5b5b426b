import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { printable, printableJson } from '../../printable';
import { RULE_IDS, ruleOf } from '../rules';
import { fullText, type Reporter } from './reporter';

function locationOf(file: string, line?: number): object {
  const uri = isAbsolute(file)
    ? pathToFileURL(file).href
    : file.split(sep).map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: line === undefined ? undefined : { startLine: line },
    },
  };
}

/** SARIF reads "[text](target)" in a message as a link, and a file name must stay text. */
const messageOf = (lines: string[]): object => ({
  text: lines.map((line) => printable(line).replace(/[[\]]/g, '\\$&')).join('\n'),
});

/** SARIF 2.1.0, for code scanning. */
export function sarifReporter(version: string): Reporter {
  const rules = RULE_IDS.map((id) => ({
    id,
    shortDescription: { text: ruleOf(id).impact },
    defaultConfiguration: { level: ruleOf(id).severity },
  }));
  const tool = printableJson({ driver: { name: 'attachment-headers', version, rules } });
  const failures: object[] = [];
  let written = 0;
  return {
    start: () =>
      `{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"tool":${tool},"results":[`,
    finding(file, finding) {
      const result = {
        ruleId: finding.rule,
        ruleIndex: RULE_IDS.indexOf(finding.rule),
        level: finding.severity,
        message: messageOf(fullText(finding)),
        locations: [locationOf(file, finding.line)],
      };
      return `${written++ === 0 ? '' : ','}\n${printableJson(result)}`;
    },
    failure(file, message) {
      failures.push({
        level: 'error',
        message: messageOf([message]),
        locations: [locationOf(file)],
      });
      return '';
    },
    end: () =>
      `\n],"invocations":[${printableJson({ executionSuccessful: failures.length === 0, toolExecutionNotifications: failures })}]}]}\n`,
  };
}
