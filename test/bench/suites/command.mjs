// The command beside Graphviz and mermaid-cli, as whole processes. A peer that is not on the PATH is left out.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { seededRandom } from '../../../demo/generators.js';
import { buildCommand } from '../../../scripts/modules.mjs';
import { findOnPath, launchOptions } from '../../support/browser.mjs';
import { median, ms, times } from '../statistics.js';

const COMMAND = path.resolve('dist/cli.js');

/** `use` gets a function that gives the median time of each of some commands, which take turns in a folder of their own. */
async function inFolder(files, use) {
  await buildCommand();
  const cwd = mkdtempSync(path.join(os.tmpdir(), 'force-graph-bench-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(cwd, name), text);
  const timeOf = ([program, ...words]) => {
    const start = performance.now();
    execFileSync(program, words, { cwd, stdio: 'pipe', timeout: 120_000 });
    return performance.now() - start;
  };
  try {
    use((commands, runs) => {
      const rounds = Array.from({ length: runs }, () =>
        commands.map((command) => findOnPath([command[0]]) && timeOf(command)),
      );
      return commands.map((_, i) => median(rounds.map((round) => round[i])));
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export async function diagram({ report }) {
  const random = seededRandom(28);
  // Each step follows one of the twelve before it, and every third step a second one.
  const pairs = Array.from({ length: 133 }, (_, i) => (i < 99 ? i + 1 : 3 * (i - 99) || 2)).map((to) => [
    Math.max(0, to - 1 - Math.floor(12 * random())),
    to,
  ]);
  const lines = (arrow) => pairs.map(([from, to]) => `  step${from} ${arrow} step${to}\n`).join('');
  const files = {
    'a.dot': `digraph {\n  node [shape=box]\n${lines('->')}}`,
    'a.mmd': `flowchart TD\n${lines('-->')}`,
    'browser.json': JSON.stringify(await launchOptions(['--no-sandbox'])),
  };
  await inFolder(files, (measure) => {
    const ours = (file) => ['node', COMMAND, file, '-o', 'ours.svg'];
    const [fromDot, dot] = measure([ours('a.dot'), ['dot', '-Tsvg', 'a.dot', '-o', 'dot.svg']], 7);
    const [fromMermaid, mmdc] = measure(
      [ours('a.mmd'), ['mmdc', '-i', 'a.mmd', '-o', 'mmdc.svg', '-p', 'browser.json']],
      7,
    );
    const what = (format) => `the command: 100 nodes of ${format} as SVG (median of 7)`;
    report({
      what: what('DOT'),
      ours: ms(fromDot),
      ...(dot && { peer: `dot: ${ms(dot)}`, result: times(fromDot / dot) }),
    });
    const beside = mmdc && {
      peer: `mermaid-cli: ${ms(mmdc)}`,
      result: times(fromMermaid / mmdc),
      goal: '≤ 1/3',
      met: 3 * fromMermaid <= mmdc,
    };
    report({ what: what('Mermaid'), ours: ms(fromMermaid), ...beside });
  });
}

export async function network({ report, networks }) {
  const file = networks && path.resolve(networks, 'lastfm.csv');
  if (!file || !existsSync(file)) return;
  await inFolder({}, (measure) => {
    measure([['node', COMMAND, file, '-o', 'a.dot']], 1);
    // Points, and no removal of overlaps, are its quickest settings.
    const sfdp = ['sfdp', '-Tsvg', '-Nshape=point', '-Goverlap=true', 'a.dot', '-o', 'sfdp.svg'];
    const [ours, peer] = measure([['node', COMMAND, 'a.dot', '-o', 'ours.svg'], sfdp], 3);
    const beside = peer && {
      peer: `sfdp: ${ms(peer)}`,
      result: `${times(peer / ours)} as fast`,
      goal: 'faster',
      met: ours < peer,
    };
    report({ what: 'the command: lastfm as SVG (median of 3)', ours: ms(ours), ...beside });
  });
}
