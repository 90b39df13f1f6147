// The process that `runInChild` starts. It writes a line of JSON for each message.

import type { Choices } from '../run/plan.js';
import { runHere } from './here.js';
import type { ChildMessage } from './in-child.js';

function send(message: ChildMessage): void {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}

const choices: Choices = JSON.parse(process.argv[2]);
send({ report: await runHere(choices, (...progress) => send({ progress })) });
