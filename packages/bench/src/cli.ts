#!/usr/bin/env node
import { accessSync, constants, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { type Engine, ENGINES, runOn } from './node/engines.js';
import { reportHtml } from './node/html.js';
import { parseReport } from './report/report.js';
import { reportText } from './report/text.js';
import { type Choices, MAX_PROCESSES, MAX_ROUNDS, MAX_SIZE, plan } from './run/plan.js';
import { WORKLOADS } from './workloads/index.js';

interface Flags extends Choices {
  engine: Engine;
  processes?: number;
  json?: string | true;
  html?: string | true;
  compare?: string;
}

const DEFAULT_HTML: string = 'eyespace-bench.html';

const command: Command = new Command('eyespace-bench')
  .description(
    'Times WebAssembly, TypeScript and other libraries on batch 3D math. A full run takes a minute or two.',
  )
  .option('--filter <names>', 'workloads to run: names or parts of names, separated by commas')
  .option(
    '--size <items>',
    `items in a batch, up to ${MAX_SIZE}; a mesh takes the nearest size`,
    integerUpTo(MAX_SIZE),
  )
  .addOption(
    new Option(
      '--sweep',
      `measure 1 to ${MAX_SIZE} items and find the break-even size; up to a minute a workload`,
    ).conflicts('size'),
  )
  .option('--paced', 'also time one call a frame, with the caches emptied in between')
  .option(
    '--processes <count>',
    'separate processes to run, whose range is the spread (default: 1)',
    integerUpTo(MAX_PROCESSES),
  )
  .option(
    '--rounds <count>',
    'interleaved rounds for each contender (default: 7)',
    integerUpTo(MAX_ROUNDS),
  )
  .addOption(
    new Option(
      '--engine <name>',
      'where to run; node means whatever runs this command, Bun and Deno too',
    )
      .choices(ENGINES)
      .default('node'),
  )
  .option('--json [file]', 'save the results, or with no file print them in place of the tables')
  .option('--html [file]', `save one self-contained page with plots (default: ${DEFAULT_HTML})`)
  .option('--compare <file>', 'show the change from an earlier --json file')
  .addHelpText(
    'after',
    `\nWorkloads:\n${WORKLOADS.map(({ id, title, isReading }) => `  ${id.padEnd(22)}${title}${isReading ? ' (only with --filter)' : ''}`).join('\n')}`,
  )
  .showHelpAfterError('Run eyespace-bench --help for the flags.');

function integerUpTo(limit: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (Number.isInteger(value) && value >= 1 && value <= limit) return value;
    throw new InvalidArgumentError(`It must be an integer from 1 to ${limit}.`);
  };
}

/** Checked before the run, so that a minute's work is not lost at its end. */
function checkWritable(path: string): void {
  if (existsSync(path) && statSync(path).isDirectory())
    throw new Error(`${path} is a folder; name a file`);
  if (!existsSync(dirname(path)))
    throw new Error(`cannot write ${path}: its folder does not exist`);
  accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
}

function showProgress(done: number, total: number, doing: string): void {
  const line = `[${done}/${total}] ${doing}`;
  process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${line}` : `${line}\n`);
}

async function main({
  engine,
  processes = 1,
  json,
  html,
  compare,
  ...choices
}: Flags): Promise<void> {
  plan(choices);
  const htmlPath = html === true ? DEFAULT_HTML : html;
  for (const path of [json, htmlPath]) if (typeof path === 'string') checkWritable(path);
  const earlier =
    compare === undefined ? undefined : parseReport(readFileSync(compare, 'utf8'), compare);

  const report = await runOn(engine, processes, choices, showProgress);
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');

  const stored = `${JSON.stringify(report)}\n`;
  process.stdout.write(json === true ? stored : reportText(report, earlier));
  if (json === true && earlier) process.stderr.write(reportText(report, earlier));
  if (typeof json === 'string') writeFileSync(json, stored);
  if (htmlPath !== undefined) writeFileSync(htmlPath, reportHtml(report, earlier));
  const timings = report.measurements.flatMap((measurement) => measurement.timings);
  if (timings.some(({ status }) => status === 'wrong' || status === 'failed'))
    throw new Error('a contender failed, or gave a wrong result');
}

await main(command.parse().opts<Flags>()).catch((error: unknown) => {
  process.stderr.write(`error: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
});
