// Detects a file's format and runs its reader. It loads for every file but plain JSON and a plain table of links.

import { GraphError } from '../errors.js';
import { detectFormat } from './detect.js';
import { isTable, type Hints } from './format-names.js';
import type { RecordList } from './record-list.js';
import { run, type Steps, type Watcher } from './steps.js';
import { readTable } from './tables/read-table.js';
import { readNodeList } from './tables/records.js';
import { readSheets, sheetOfNodes } from './tables/sheets.js';
import type { GraphFormat, ImportModule, ParsedGraph, Reader, Reading } from './types.js';

/** Text, or the bytes of a ZIP archive. */
type Content = string | Uint8Array;

const json = (): Promise<typeof import('./json/read-json.js')> => import('./json/read-json.js');
const workbook = (): Promise<typeof import('./xlsx/read-workbook.js')> => import('./xlsx/read-workbook.js');

/** Tables are read by this module. Each other family of formats is downloaded when a file needs it. */
async function readerOf(format: GraphFormat, load: ImportModule): Promise<Reader> {
  switch (format) {
    case 'json':
    case 'jsonl':
    case 'canvas':
      return (await load(json)).readJson;
    case 'graphml':
    case 'gexf':
      return (await load(() => import('./xml/index.js')))[format];
    case 'gml':
    case 'mtx':
    case 'pajek':
    case 'gdf':
    case 'tgf':
      return (await load(() => import('./networks/index.js')))[format];
    case 'dot':
      return (await load(() => import('./dot/read-dot.js'))).readDot;
    case 'mermaid':
      return (await load(() => import('./mermaid/read-mermaid.js'))).readMermaid;
    case 'turtle':
      return (await load(() => import('./turtle.js'))).readTurtle;
    default:
      return readTable;
  }
}

export async function readContent(
  content: Content,
  hints: Hints,
  common: Reading,
  load: ImportModule,
  watcher: Watcher,
): Promise<ParsedGraph> {
  const isText = typeof content === 'string';
  const format = isText ? detectFormat(content, hints) : 'xlsx';
  // The shape of a sheet is chosen as that of any table.
  const shape = isText || !isTable(hints.hint) ? format : hints.hint;
  const hinted = shape === hints.hint;
  const reading = { ...common, format: shape, hinted, chosen: hinted && hints.chosen };
  const steps = isText
    ? (await readerOf(format, load))(content, reading)
    : readSheets((await load(workbook)).readWorkbook(content), reading);
  const graph = await run(steps, watcher);
  return { ...graph, format: (isText && graph.format) || format };
}

export async function nodeListIn(content: Content, reading: Reading, load: ImportModule): Promise<Steps<RecordList>> {
  if (typeof content !== 'string') return sheetOfNodes((await load(workbook)).readWorkbook(content), reading);
  const format = detectFormat(content);
  if (format === 'json') return (await load(json)).readJsonList(content);
  if (isTable(format)) return readNodeList(content, reading);
  throw new GraphError('unknown-format', 'It must be CSV, TSV, JSON or a workbook.');
}
