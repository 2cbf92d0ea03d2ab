// From a command to its result.

import path from 'node:path';
import type { ProblemDetail } from '../core/events.js';
import { describe } from '../errors.js';
import type { Fields } from '../graph/types.js';
import { createGraph, type HeadlessGraph } from '../headless/index.js';
import { WRITTEN_FORMATS, writtenFormat, type WrittenFormat } from '../writers/formats.js';
import { UsageError, type Command } from './arguments.js';
import { readOptions, withGraph } from './input.js';
import { checkWritable, show, temporaryFile, writeWhole } from './output.js';
import { pageOf } from './page.js';
import { pngWriter } from './png.js';
import { suggest } from './suggest.js';
import type { Terminal } from './terminal.js';

const PICTURES = ['svg', 'png', 'html'] as const;
/** With one of these, a data file has only what the picture would show. */
const NARROWING = [
  'nodeFilter',
  'linkFilter',
  'timeRange',
  'filterValues',
  'hiddenNodes',
  'hiddenLinks',
  'hiddenCategories',
  'startNodes',
];
/** The options that `writeGraph` shares with the element. */
const SHARED = [
  'nodeId',
  'linkSource',
  'linkTarget',
  'nodeGroup',
  'nodeParent',
  'groupSeparator',
  'nodeTime',
  'linkTime',
] as const;

type Format = (typeof PICTURES)[number] | WrittenFormat;

function formatOf({ to, output = '-', open }: Command): Format {
  if (to === undefined && output === '-') return open ? 'html' : 'svg';
  const word = (to ?? path.extname(output).slice(1)).toLowerCase().replace(/^htm$/, 'html');
  const format = PICTURES.find((name) => name === word) ?? writtenFormat(word);
  if (format) return format;
  const all = [...PICTURES, ...WRITTEN_FORMATS];
  const meant = word && suggest(word, all);
  const problem =
    to === undefined ? `The extension of ${describe(output)} names no format` : `It cannot write ${describe(to)}`;
  throw new UsageError(`${problem}. ${meant ? `Did you mean ${meant}?` : `--to takes ${all.join(', ')}.`}`);
}

function scaleOf({ scale }: Command, fallback: number): number {
  if (scale === undefined || (+scale > 0 && +scale < Infinity)) return +(scale ?? fallback);
  throw new UsageError(`--scale takes a number above 0, not ${describe(scale)}.`);
}

/** Resolves once it is laid out. A page would go on without an option that is wrong, but a script should hear of it. */
async function settle(options: Fields, terminal: Terminal): Promise<HeadlessGraph> {
  const graph = createGraph(options);
  const failure = new Promise<never>((_, reject) => {
    const listener = (event: CustomEvent<ProblemDetail>): void => {
      const { code, message } = event.detail;
      event.preventDefault();
      if (code === 'invalid-option')
        reject(new UsageError(message.replace(/ (The default|It is ignored|All times)[^.]*\.$/, '')));
      else if (event.type === 'graph-error') reject(new Error(message));
      else terminal.warn(message);
    };
    graph.addEventListener('graph-warning', listener);
    graph.addEventListener('graph-error', listener);
  });
  graph.addEventListener('graph-progress', ({ detail }) => terminal.progress(detail.phase, detail.fraction));
  terminal.progress('layout');
  await Promise.race([failure, graph.whenSettled()]);
  return graph;
}

/** The same graph with nothing to lay out, which is enough to check the data and the options. */
const withoutLayout = (options: Fields): Fields => ({
  ...options,
  auto: false,
  layout: 'force',
  cooldownTicks: 0,
  linkRouting: 'straight',
});

async function check(options: Fields, terminal: Terminal): Promise<HeadlessGraph> {
  if (options.layout) await settle({ layout: options.layout, data: { nodes: [{ id: 0 }] } }, terminal);
  return settle(withoutLayout(options), terminal);
}

/** The graph in a data format, and with `nodes-output` its table of nodes. It is laid out only on request. */
async function convert(
  options: Fields,
  format: WrittenFormat,
  command: Command,
  terminal: Terminal,
): Promise<string[]> {
  const { writeGraph } = await import('../writers/index.js');
  const placed = !!(options.layout ?? options.state?.layout);
  const narrows = NARROWING.some((name) => name in options);
  const graph = await (placed ? settle : check)({ ...options, collapsedGroups: [] }, terminal);
  // What `auto` chooses is part of a picture, and not of the data.
  const settings = Object.fromEntries(SHARED.flatMap((name) => (name in options ? [[name, graph[name]]] : [])));
  const hasNodeTable = command['nodes-output'] !== undefined;
  const onWarning = ({ message }: ProblemDetail): void => {
    if (!message.includes('Only that of the nodes')) terminal.warn(message);
    else if (!hasNodeTable) terminal.warn(`${message} Write it with --nodes-output.`);
  };
  const [data, layout] = [graph.getData({ shown: narrows }), placed ? graph.getLayout() : undefined];
  terminal.progress('Writing');
  return (hasNodeTable ? (['links', 'nodes'] as const) : [undefined]).map((table) =>
    writeGraph(data, format, { ...settings, layout, table, onWarning }),
  );
}

export async function run(command: Command, terminal: Terminal): Promise<void> {
  terminal.quiet = !!command.quiet;
  const format = formatOf(command);
  const { background, open, input, 'nodes-output': nodesOutput } = command;
  const named = command.output === '-' ? undefined : command.output;
  if (!command.output && !open && process.stdout.isTTY && PICTURES.some((name) => name === format)) {
    throw new UsageError('Name a file to write with -o, or show the graph with --open.');
  }
  if (nodesOutput !== undefined && format !== 'csv') throw new UsageError('--nodes-output goes with CSV.');
  for (const file of [named, nodesOutput]) if (file !== undefined) checkWritable(file);
  const scale = scaleOf(command, format === 'png' ? 2 : 1);
  const toPng = format === 'png' && pngWriter(terminal);
  const given = { auto: true, ...(background && { backgroundColor: background }), ...readOptions(command) };
  const options = await withGraph(command, given, terminal);

  let contents: (string | Uint8Array)[];
  if (format === 'html') {
    await check(options, terminal);
    contents = [
      pageOf(
        options,
        command.title ?? options.data?.caption ?? (input && input !== '-' ? path.basename(input) : 'Graph'),
      ),
    ];
  } else if (format === 'svg' || format === 'png') {
    const graph = Object.assign(await settle(options, terminal), { ariaLabel: command.title ?? null });
    terminal.progress('Drawing');
    const svg = await graph.toSVG({ background, scale: toPng ? 1 : scale });
    contents = [toPng ? toPng(svg, scale) : svg];
  } else contents = await convert(options, format, command, terminal);

  terminal.clear();
  const output = named ?? (open && temporaryFile(`graph.${format}`));
  if (output) writeWhole(output, contents[0]);
  else process.stdout.write(contents[0]);
  if (nodesOutput !== undefined) writeWhole(nodesOutput, contents[1]);
  if (open && !(await show(output!))) throw new Error(`No program was found to show ${output}. Name one in BROWSER.`);
}
