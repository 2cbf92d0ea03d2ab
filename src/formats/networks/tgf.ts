import { describe } from '../../errors.js';
import { GraphBuilder } from '../builder.js';
import { eachLine } from '../lines.js';
import { type Steps } from '../../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';

/** Trivial Graph Format: lines of `id label`, a line with `#`, and lines of `source target label`. */
export function* readTgf(text: string, reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  builder.directed = true;
  let inLinks = false;
  yield* eachLine(text, (line, number) => {
    if (/^#(\s|$)/.test(line)) {
      inLinks ||= line.length === 1 || builder.nodes.size > 0;
      return;
    }
    const [, first, second, label] = (inLinks ? /^(\S+)\s+(\S+)\s*(.*)/s : /^(\S+)()\s*(.*)/s).exec(line) ?? [];
    if (!first) throw errorOnLine(number, `A link needs two nodes, but the line is ${describe(line)}.`);
    const record = inLinks ? builder.link(first, second) : builder.declare(first, () => `on line ${number}`);
    if (label) record.label = label;
  });
  return yield* builder.finish();
}
