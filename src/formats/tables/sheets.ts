// Chooses the sheet of links and the sheet of nodes in a workbook.

import { describe, GraphError, invalidData } from '../../errors.js';
import type { RecordList } from '../record-list.js';
import { addNodeTable, matchingShare, readingFor } from '../node-table.js';
import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { listed, type Cases } from '../wording.js';
import { findHeader } from './header.js';
import { interpretTable } from './read-table.js';
import { nodeListOf } from './records.js';
import type { Row } from './rows.js';
import type { Table } from './split.js';

export interface Sheet {
  name: string;
  /** None for a hidden sheet, which is not read. */
  rows: Row[];
  isHidden?: boolean;
  /** The cells with a formula that has no stored value, and those that hold an error. */
  uncalculated: Cases;
  failed: Cases;
}

const LINKS = /edge|link|relation|connection|arcs|ties|matrix/i;
const NODES = /node|vertex|vertices|element|entit|actor|people|attribute/i;

function tableOf({ rows }: Sheet): Table {
  return { rows: rows.slice(), delimiter: ',', openEnded: false };
}

/** Runs `read`, and names the sheet in its errors and warnings. */
function* inSheet<Result>(
  sheet: Sheet,
  reading: Reading,
  read: (table: Table, reading: Reading) => Steps<Result>,
): Steps<Result> {
  const prefix = `Sheet ${describe(sheet.name)}: `;
  const reporter = {
    ...reading.reporter,
    warn: (code: string, message: string) => reading.reporter.warn(code, prefix + message),
  };
  sheet.uncalculated.report(
    reporter,
    'left-out',
    'Formulas have no stored value until a spreadsheet program saves the file, so these cells are empty',
  );
  sheet.failed.report(reporter, 'left-out', 'Cells that hold an error are read as empty');
  try {
    return yield* read(tableOf(sheet), { ...reading, reporter });
  } catch (error) {
    throw error instanceof GraphError ? new GraphError(error.code, prefix + error.message) : error;
  }
}

function filled(all: Sheet[]): Sheet[] {
  const sheets = all.filter(({ rows }) => rows.length);
  if (!sheets.length) throw invalidData('The workbook has no values.');
  return sheets;
}

export function* sheetOfNodes(workbook: Steps<Sheet[]>, reading: Reading): Steps<RecordList> {
  const sheets = filled(yield* workbook);
  return yield* inSheet(sheets.find(({ name }) => NODES.test(name)) ?? sheets[0], reading, nodeListOf);
}

export function* readSheets(workbook: Steps<Sheet[]>, reading: Reading): Steps<ParsedGraph> {
  const all = yield* workbook;
  const sheets = filled(all);
  const hasEnds = ({ rows }: Sheet): boolean => !!findHeader(rows, reading.keys);
  const rank = (sheet: Sheet): number =>
    4 * +hasEnds(sheet) +
    2 * +LINKS.test(sheet.name) -
    +NODES.test(sheet.name) -
    3 * +sheet.rows.every(({ cells }) => cells.length < 2);
  const links = sheets.reduce((best, sheet) => (rank(sheet) > rank(best) ? sheet : best));
  const graph = yield* inSheet(links, reading, (table, reading) => interpretTable(table, reading));

  const others = sheets.filter((sheet) => sheet !== links);
  const candidates = others.filter((sheet) => NODES.test(sheet.name) || !hasEnds(sheet));
  const joining = readingFor(graph, reading);
  const silent = { ...joining, reporter: { ...reading.reporter, warn() {} } };
  for (const sheet of candidates.sort((a, b) => +NODES.test(b.name) - +NODES.test(a.name)).slice(0, 10)) {
    const list = yield* inSheet(sheet, silent, nodeListOf);
    // Without a telling name, half of its rows must be nodes of the graph.
    if (matchingShare(graph, list, reading.keys.nodeId) <= (NODES.test(sheet.name) ? 0 : 0.5)) continue;
    yield* inSheet(sheet, joining, function* (table, reading) {
      yield* addNodeTable(graph, yield* nodeListOf(table, reading), reading);
    });
    others.splice(others.indexOf(sheet), 1);
    break;
  }
  const unread = all.filter((sheet) => sheet.isHidden || others.includes(sheet));
  if (unread.length) {
    const names = unread.map(({ name, isHidden }) => describe(name) + (isHidden ? ' (hidden)' : ''));
    reading.reporter.warn(
      'left-out',
      `The links are those of the sheet ${describe(links.name)}. Not read: ${listed(names)}.`,
    );
  }
  return graph;
}
