import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { exports as entries } from '../../package.json';
import { cli, ROOT } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { expectCommitted } from './generated';

function reportOf(declarations) {
  const folder = scratchFolder();
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: join(ROOT, declarations),
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            types: ['node'],
            skipLibCheck: true,
            target: 'es2023',
            module: 'node16',
          },
          files: [declarations],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: folder,
        reportTempFolder: folder,
        includeForgottenExports: true,
      },
      newlineKind: 'lf',
    },
    packageJsonFullPath: join(ROOT, 'package.json'),
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = true),
  });
  return readFileSync(join(folder, 'report.api.md'), 'utf8')
    .replace(/^ *\/\/ \(undocumented\)\n/gm, '')
    .replaceAll(' (undocumented)', '');
}

test.each(Object.entries(entries).filter(([, { types }]) => types))(
  'the public API of %s is as committed',
  (entry, { types }) => {
    expectCommitted(
      `docs/api-report/${entry === '.' ? 'index' : basename(entry)}.api.md`,
      reportOf(types),
    );
  },
);

test('the commands and their flags are as committed', () => {
  const help = [[], ['build'], ['inspect'], ['lint'], ['fix']].map(
    (command) => cli([...command, '--help']).stdout,
  );
  expectCommitted('docs/api-report/command.txt', help.join('\n'));
});
