#!/usr/bin/env node
// The command `force-graph`.

import { spawnSync } from 'node:child_process';
import { messageOf } from '../errors.js';
import { readCommand, UsageError } from './arguments.js';
import { helpOn, USAGE } from './help.js';
import { packageFile } from './package.js';
import { Terminal } from './terminal.js';

const LOCALE = 'en_US.UTF-8';
const EXIT = { badInput: 1, badUsage: 2 };

/** The numbers in a legend follow the locale, which Node takes from the environment as it starts. */
function hasOwnLocale(): boolean {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  return !/^(en_US|C|POSIX)(\.|$)/.test(LC_ALL || LC_MESSAGES || LANG || 'C');
}

async function main(words: string[], terminal: Terminal): Promise<number> {
  if (!words.length && process.stdin.isTTY) return (console.error(USAGE), EXIT.badUsage);
  const command = readCommand(words);
  if (command.help !== undefined) console.log(helpOn(command.help));
  else if (command.version) console.log(JSON.parse(packageFile('package.json')).version);
  else if (hasOwnLocale()) {
    const env = { ...process.env, LC_ALL: LOCALE };
    return spawnSync(process.execPath, process.argv.slice(1), { env, stdio: 'inherit' }).status ?? EXIT.badInput;
  } else await (await import('./run.js')).run(command, terminal);
  return 0;
}

// A reader such as `head` may have seen enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`force-graph: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput);
});
const terminal = new Terminal();
process.exitCode = await main(process.argv.slice(2), terminal).catch((error) => {
  terminal.say(messageOf(error));
  return error instanceof UsageError ? EXIT.badUsage : EXIT.badInput;
});
terminal.clear();
