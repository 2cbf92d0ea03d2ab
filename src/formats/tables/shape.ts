// Decides what a table with no known header is, from the shape of its rows, and refuses text that has none.

import { describe, GraphError, invalidData } from '../../errors.js';
import { looksLikeTriples, simplify, wordsOf } from '../field-names.js';
import type { Reading } from '../types.js';
import { fitsNumbers } from './numerals.js';
import type { Columns } from './links.js';
import { adjacencyCells, isMultiline } from './lists.js';
import { objection, share } from './plausibility.js';
import { SPACES, type Row } from './rows.js';
import type { Table } from './split.js';

const SAMPLE_ROWS = 100;
const LARGE_SAMPLE = 20_000;
/** With fewer links, one that stands apart may well come first by chance. */
const MIN_ROWS_BELOW_HEADER = 6;
/** Words that head a column of nodes far more often than they name one. */
const HEADINGS =
  /^(user|person|people|friend|follow(er|ee|ed|ing)|actor|movie|film|character|hero|comic|(co)?author|paper|citing|cited|gene|protein|drug|disease|item|product|customer|supplier|buyer|seller|employee|student|teacher|mentor|mentee|caller|callee|package|module|dependency|ego|alter|start|end|node|vertex|country|city|company|team|player|winner|loser|predator|prey|consumer|resource|word|tag|exporter|importer|member|squad|group|project|department|organi[sz]ation|owner|course|skill|account|service)s?(id|name)?$/;
/** Words that end a heading, as in `Squad name`, and never a node's name. */
const ATTRIBUTE = /^(id|name|e?mail|code|number|title|address)$/;

function notAGraph(reason: string): GraphError {
  const advice =
    'If it is a graph, add a header such as source,target, or set format to "edgelist", "adjlist" or "triples".';
  return new GraphError('unknown-format', `This is no graph in a known format: ${reason}. ${advice}`);
}

/** Whether the first row is names: it has a word above a column of numbers, or begins as a table of nodes does. */
function startsWithNames([first, ...rest]: Row[]): boolean {
  const isName = (cell: string, column: number): boolean => {
    const below = rest.map(({ cells }) => cells[column]).filter(Boolean);
    // Among the ids of a short list, a word may as well be an id.
    const headsNumbers = below.length >= (column < 2 ? 3 : 1) && below.every(fitsNumbers);
    return /^(id|name|label)$/i.test(cell) || (!!cell && !fitsNumbers(cell) && headsNumbers);
  };
  return first.cells.some(isName) && !first.cells.slice(0, 2).some(fitsNumbers);
}

/** Rows of many lengths that each start with another node, whose neighbours mostly have rows too. */
function isAdjacencyList(all: Row[]): boolean {
  if (isMultiline(all)) return true;
  const sample = all.slice(0, LARGE_SAMPLE);
  const lengths = new Set(sample.map(({ cells }) => cells.length));
  const hasColons = sample.every(({ cells }) => /:(\s|$)/.test(cells[0]));
  if (!hasColons && (lengths.size < 2 || (lengths.size === 2 && lengths.has(2) && lengths.has(3)))) return false;
  const rows = sample.map(adjacencyCells);
  const heads = new Set(all.map(({ cells }) => cells[0].replace(/:(\s.*)?$/, '')));
  const inColumn = (start: number): number =>
    share(
      rows.slice(0, 1000).flatMap((ids) => ids.slice(start)),
      (id) => heads.has(id),
    );
  // A list of links with a short row or two repeats its sources, or has values that are no nodes in its third column.
  const longEnough = hasColons || rows.some((ids) => ids.length > 2);
  return heads.size === all.length && longEnough && inColumn(1) >= 0.6 && (hasColons || inColumn(2) >= 0.5);
}

/** Triples, among which some rows have several targets or are a node alone. */
function isSif(all: Row[]): boolean {
  const rows = all.slice(0, LARGE_SAMPLE);
  const lengths = new Set(rows.map(({ cells }) => cells.length));
  const relations = new Set(rows.map(({ cells }) => cells[1]));
  const sources = new Set(rows.map(({ cells }) => cells[0]));
  const isLinked = rows.some(({ cells }) => sources.has(cells[2])) && !relations.has('');
  return (
    lengths.size > 1 &&
    !lengths.has(2) &&
    isLinked &&
    relations.size <= Math.max(3, rows.length / 3) &&
    looksLikeTriples(rows)
  );
}

/** A header of unknown words, known by the words or by a number after them, as in `person1,person2`. */
function unknownHeader(rows: Row[]): Columns | undefined {
  const [{ cells }, ...rest] = rows;
  const stemOf = (cell = ''): string | undefined => /^(\D{3,}?)[ _]?([12]|[ _][ab])$/i.exec(cell)?.[1];
  const stem = stemOf(cells[0]);
  const second = cells.findIndex((cell, i) => i && stem && stemOf(cell) === stem);
  if (!rest.length) return undefined;
  if (second > 0 && !rest.some((row) => row.cells[0].startsWith(stem!) || row.cells[second]?.startsWith(stem!))) {
    return { start: 1, names: cells, ends: [0, second] };
  }
}

/** How strongly a first cell looks like the heading of the cells below it: 0, 1, or 2 where that alone decides. */
function headingScore(cell: string, column: string[]): number {
  const below = column.filter(Boolean);
  const standsOut = (mark: RegExp, count: number): boolean =>
    below.length >= count && !mark.test(cell) && below.every((other) => mark.test(other));
  const words = wordsOf(cell);
  const last = words.at(-1) ?? '';
  // `Red team` above `Blue team` is a team.
  const isOwn = !below.some((other) => wordsOf(other).includes(last));
  if (standsOut(/@|:\/\//, 2) || (isOwn && words.length > 1 && ATTRIBUTE.test(last))) return 2;
  return +(
    HEADINGS.test(simplify(cell)) ||
    (isOwn && (HEADINGS.test(last) || ATTRIBUTE.test(last))) ||
    standsOut(/\d/, 3)
  );
}

/**
 * How unlike the rows below a first row is whose ends occur nowhere else. 0: no node recurs below either. 1: some do.
 * 2: each column also has nodes of its own, as people and their teams. 3: every other link has a node that recurs, too.
 */
function strangeness(rest: Row[]): number {
  const pairs = rest.map(({ cells }) => cells.slice(0, 2).filter(Boolean)).filter((ends) => ends.length > 1);
  const degrees = new Map<string, number>();
  for (const id of pairs.flat()) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  const isolated = pairs.filter((ends) => ends.every((id) => degrees.get(id) === 1)).length;
  if (isolated === pairs.length) return 0;
  const sources = new Set(pairs.map(([source]) => source));
  if (pairs.some(([, target]) => sources.has(target))) return 1;
  return isolated || pairs.length < MIN_ROWS_BELOW_HEADER ? 2 : 3;
}

/** Warns where the first row may be a header, and returns whether it is taken for one. */
function isHeading(all: Row[], { reporter }: Reading): boolean {
  const [{ cells, line }, ...rest] = all.slice(0, LARGE_SAMPLE);
  const pair = cells.slice(0, 2);
  const recurs = (id: string): boolean => all.some(({ cells }, i) => i && (cells[0] === id || cells[1] === id));
  if (!rest.length || pair.some((cell) => /\d/.test(cell) || recurs(cell))) return false;
  const names = pair.map(describe).join(' and ');
  const [left, right] = pair.map((cell, i) =>
    headingScore(
      cell,
      rest.slice(0, SAMPLE_ROWS).map((row) => row.cells[i]),
    ),
  );
  const strange = strangeness(rest);
  if (left + right + Math.max(0, strange - 1) >= 2) {
    reporter.warn(
      'guessed',
      `Line ${line} is taken for a header, and the links join its columns ${names}. Set link-source and link-target for other ends, or format="edgelist" if it is a link.`,
    );
    return true;
  }
  if (strange) {
    reporter.warn(
      'guessed',
      `Line ${line} is taken for a link, though ${names} occur nowhere else. If it is a header, name the columns with link-source and link-target.`,
    );
  }
  return false;
}

function tripleColumns(rows: Row[]): Columns {
  const width = Math.max(3, ...rows.map(({ cells }) => cells.length));
  const marks = new Set(rows.map(({ cells }) => cells[1]));
  const names = Array<string>(width).fill('');
  // `a -> b` and `a -- b` are links with no name.
  if ([...marks].every((mark) => /^(-+|[-=]+>|→)$/.test(mark))) {
    return { start: 0, names, ends: [0, 2], skip: 1, directed: !/^-+$/.test(rows[0].cells[1]) };
  }
  return { start: 0, names: names.with(1, 'predicate'), ends: [0, 2], predicate: 1 };
}

/** For a table in which no row names the ends by a known name. */
export function guessShape(table: Table, reading: Reading): Columns | 'sif' | 'adjlist' {
  const { keys, format, chosen, reporter } = reading;
  const rows = table.rows.slice(0, SAMPLE_ROWS);
  const { cells, line } = rows[0];
  const isEdgeList = format === 'edgelist';
  const namesEnds = keys.linkSource !== 'source' || keys.linkTarget !== 'target';
  if (format === 'triples') return tripleColumns(rows);
  if (!isEdgeList && !namesEnds && isAdjacencyList(table.rows)) {
    reporter.warn(
      'guessed',
      'Each row is taken for a node and its neighbours. Set format="edgelist" if each is one link, or format="adjlist" to confirm.',
    );
    return 'adjlist';
  }
  if (cells.length < 2) throw notAGraph(`line ${line} is ${describe(cells[0])}`);
  const header = unknownHeader(rows);
  if (header) return header;
  if (namesEnds || startsWithNames(rows)) {
    const advice = 'Name them with link-source and link-target, or give a table of nodes as nodes-src.';
    const names = cells.slice(0, 12).map(describe).join(', ');
    const problem = `No columns are called ${describe(keys.linkSource)} and ${describe(keys.linkTarget)}`;
    throw invalidData(`Line ${line}: ${problem}; there are ${names}. ${advice}`);
  }
  const sif = !isEdgeList && isSif(table.rows);
  const reason = sif || (chosen && isEdgeList) ? undefined : objection(table, reading);
  if (reason) throw notAGraph(reason);

  const width = Math.max(...rows.map((row) => row.cells.length));
  const isRectangle = rows.every((row) => row.cells.length === width);
  if (sif || (!isEdgeList && width > 2)) {
    const hasExtras =
      table.delimiter === SPACES && rows.some((row) => row.cells.length > 3 && !/^[\d.]/.test(row.cells[3]));
    if (sif || (isRectangle && !hasExtras && looksLikeTriples(table.rows))) {
      const columns = tripleColumns(rows);
      if (!columns.skip) {
        reporter.warn(
          'guessed',
          `Each row is taken for a subject, a predicate and an object. Set format="edgelist" if the first two columns are the ends, or format="${sif ? 'sif' : 'triples'}" to confirm.`,
        );
      }
      return sif ? 'sif' : columns;
    }
  }
  const third = rows.map((row) => row.cells[2]).filter(Boolean);
  const weighted = third.filter(fitsNumbers).length > third.length / 2;
  const ragged =
    rows.find((row) => row.cells.length > 3 && row.cells.length < width) ??
    rows.find((row) => row.cells.length > 3 && !weighted);
  const lengths = new Set(rows.map((row) => row.cells.length));
  if (!(chosen && isEdgeList) && ragged && (table.delimiter === SPACES || lengths.size > 3)) {
    throw notAGraph(
      `line ${ragged.line} is no link, and looks like ${weighted ? 'a list of numbers' : 'prose or a list of words'}`,
    );
  }
  if (!isEdgeList && isHeading(table.rows, reading)) return { start: 1, names: cells, ends: [0, 1] };
  if (!isEdgeList && third.length && !weighted && third[0][0] !== '{') {
    reporter.warn(
      'guessed',
      `No header names a source and a target, so the first two columns are taken for them. If line ${line} is a header, name the ends with link-source and link-target. Set format="triples" if the second column is a relation, or format="edgelist" to confirm.`,
    );
  }
  // A weight may first appear far down.
  const names = ['', '', weighted || !third.length ? 'weight' : '', ...Array(Math.max(0, width - 3)).fill('')];
  return { start: 0, names, ends: [0, 1] };
}
