// Compares the built packages' public API with the reports in api/, and fails if they differ.
//
// Usage: tsx api-report.ts [--update]

import { resolve } from 'node:path';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';

const ENTRY_POINTS: readonly (readonly [report: string, folder: string, entry: string])[] = [
  ['math-ts', 'math-ts', 'index'],
  ['core-as', 'core-as', 'index'],
  ['core-as-three', 'core-as', 'three/index'],
  ['viewer', 'viewer', 'index'],
  ['viewer-element', 'viewer', 'element'],
  ['viewer-formats', 'viewer', 'formats/index'],
];

const isUpdate: boolean = process.argv.includes('--update');

for (const [report, folder, entry] of ENTRY_POINTS) {
  const projectFolder = resolve('packages', folder),
    mainEntryPointFilePath = resolve(projectFolder, 'dist', `${entry}.d.ts`);
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'NodeNext', lib: ['ES2023', 'DOM'], types: [], strict: true },
          files: [mainEntryPointFilePath],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.reports/api'),
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: { default: { logLevel: ExtractorLogLevel.None } },
        tsdocMessageReporting: { default: { logLevel: ExtractorLogLevel.None } },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: isUpdate,
    printApiReportDiff: true,
    messageCallback: (message) => (message.handled = message.messageId === 'console-preamble'),
  });
  if (succeeded) continue;
  console.error(
    `The API differs from api/${report}.api.md. It may only grow: if that is what it did, run npm run api:update.`,
  );
  process.exitCode = 1;
}
