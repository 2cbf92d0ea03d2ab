// Tables whose rows vary in length: SIF and adjacency lists.

import { describe } from '../../errors.js';
import { linkNeighbors } from '../adjacency.js';
import { GraphBuilder } from '../builder.js';
import type { Steps } from '../../steps.js';
import { errorOnLine } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { cleanId } from '../values.js';
import type { Row } from './rows.js';

/** Cytoscape's Simple Interaction Format: a source, a relation and any number of targets, or a node alone. */
export function* readSif(rows: Row[], reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  const seen = new Set<string>();
  for (const [i, { cells, line }] of rows.entries()) {
    const [source, interaction, ...targets] = cells.map(cleanId);
    if (!source || cells.length === 2) {
      throw errorOnLine(line, `Expected a node, a relation and a target, but found ${describe(cells.join(' '))}.`);
    }
    builder.node(source);
    for (const target of targets.filter(Boolean)) {
      // The format ignores repeated entries.
      if (seen.size === seen.add(`${source}\n${interaction}\n${target}`).size) continue;
      Object.assign(builder.link(source, builder.node(target).id), { interaction, name: interaction });
    }
    if (i % 64 === 63) yield (1 + i / rows.length) / 2;
  }
  builder.directed = true;
  builder.info.kind = 'triples';
  return { ...(yield* builder.finish()), format: 'sif' };
}

/** The ids in a row of an adjacency list, which may be written `a b c`, `a: b, c` or `a -> b c`. */
export function adjacencyCells({ cells }: Row): string[] {
  const [, node, first] = /^([^:]+):\s+(.+)$/.exec(cells[0]) ?? [];
  const words = node ? [node, first, ...cells.slice(1)] : cells;
  return words.map((cell) => cleanId(cell.replace(/[:,]$|^->$/, ''))).filter(Boolean);
}

/** NetworkX's multiline form gives a node and its degree, and then a line for each neighbour. */
function joinMultiline(rows: Row[]): Row[] {
  const joined: Row[] = [];
  for (let i = 0; i < rows.length; i++) {
    const { cells, line, width } = rows[i];
    const neighbors = rows.slice(i + 1, i + 1 + +cells[1]);
    if (cells.length !== 2 || neighbors.length !== +cells[1]) {
      throw errorOnLine(line, 'Expected a node, its degree, and a line for each neighbour. Is the file cut off?');
    }
    joined.push({ line, width, cells: [cells[0], ...neighbors.map((row) => row.cells[0])] });
    i += neighbors.length;
  }
  return joined;
}

export function isMultiline(rows: Row[]): boolean {
  return /^\d+$/.test(rows[0].cells[1]) && rows.slice(1, 20).some(({ cells }) => /^\{(\}|')/.test(cells[1]));
}

/** Each row is a node and its neighbours. Unless the file says, a list that has every link from both ends is undirected. */
export function* readAdjacencyList(all: Row[], directed: boolean | undefined, reading: Reading): Steps<ParsedGraph> {
  const rows = isMultiline(all) ? joinMultiline(all) : all;
  const builder = new GraphBuilder(reading);
  const lists: [string, string[]][] = [];
  for (const [i, row] of rows.entries()) {
    const [id, ...neighbors] = adjacencyCells(row);
    if (id) lists.push([id, neighbors]);
    if (i % 64 === 63) yield 0.5 + i / rows.length / 4;
  }
  builder.directed = directed;
  yield* linkNeighbors(builder, lists, !directed);
  return { ...(yield* builder.finish()), format: 'adjlist' };
}
