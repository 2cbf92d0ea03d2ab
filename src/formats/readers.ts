// Detects a file's format and runs its reader. It loads for every file but plain JSON and a plain table of links.

import { GraphError } from '../errors.js';
import { OnDemand } from '../on-demand.js';
import { detectFormat } from './detect.js';
import { isTable, type Hints } from './format-names.js';
import type { RecordList } from './record-list.js';
import { run, type Steps, type Watcher } from '../steps.js';
import { readTable } from './tables/read-table.js';
import { readNodeList } from './tables/records.js';
import { readSheets, sheetOfNodes } from './tables/sheets.js';
import type { GraphFormat, ParsedGraph, Reader, Reading } from './types.js';

/** Text, or the bytes of a ZIP archive. */
type Content = string | Uint8Array;

const reader = <Module>(start: () => Promise<Module>): OnDemand<Module> => new OnDemand('its format', start);

const JSON_READER = reader(() => import('./json/read-json.js'));
const XML = reader(() => import('./xml/index.js'));
const NETWORKS = reader(() => import('./networks/index.js'));
const DOT = reader(() => import('./dot/read-dot.js'));
const MERMAID = reader(() => import('./mermaid/read-mermaid.js'));
const TURTLE = reader(() => import('./turtle.js'));
const WORKBOOK = reader(() => import('./xlsx/read-workbook.js'));

/** Tables are read by this module. Each other family of formats is downloaded when a file needs it. */
async function readerOf(format: GraphFormat): Promise<Reader> {
  switch (format) {
    case 'json':
    case 'jsonl':
    case 'canvas':
      return (await JSON_READER.load()).readJson;
    case 'graphml':
    case 'gexf':
      return (await XML.load())[format];
    case 'gml':
    case 'mtx':
    case 'pajek':
    case 'gdf':
    case 'tgf':
      return (await NETWORKS.load())[format];
    case 'dot':
      return (await DOT.load()).readDot;
    case 'mermaid':
      return (await MERMAID.load()).readMermaid;
    case 'turtle':
      return (await TURTLE.load()).readTurtle;
    default:
      return readTable;
  }
}

export async function readContent(
  content: Content,
  hints: Hints,
  common: Reading,
  watcher: Watcher,
): Promise<ParsedGraph> {
  const isText = typeof content === 'string';
  const format = isText ? detectFormat(content, hints) : 'xlsx';
  // The shape of a sheet is chosen as that of any table.
  const shape = isText || !isTable(hints.hint) ? format : hints.hint;
  const hinted = shape === hints.hint;
  const reading = { ...common, format: shape, hinted, chosen: hinted && hints.chosen };
  const steps = isText
    ? (await readerOf(format))(content, reading)
    : readSheets((await WORKBOOK.load()).readWorkbook(content), reading);
  const graph = await run(steps, watcher);
  return { ...graph, format: (isText && graph.format) || format };
}

export async function nodeListIn(content: Content, reading: Reading): Promise<Steps<RecordList>> {
  if (typeof content !== 'string') return sheetOfNodes((await WORKBOOK.load()).readWorkbook(content), reading);
  const format = detectFormat(content);
  if (format === 'json') return (await JSON_READER.load()).readJsonList(content);
  if (isTable(format)) return readNodeList(content, reading);
  throw new GraphError('unknown-format', 'It must be CSV, TSV, JSON or a workbook.');
}
