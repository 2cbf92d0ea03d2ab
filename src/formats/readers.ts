// Detects a file's format and runs its reader. It loads for every file but plain JSON and a plain table.

import { GraphError } from '../errors.js';
import { OnDemand } from '../on-demand.js';
import { isTable, type Hints } from './format-names.js';
import type { RecordList } from './record-list.js';
import { run, type Steps, type Watcher } from '../steps.js';
import { readNodeList } from './tables/records.js';
import type { GraphFormat, ParsedGraph, Reader, Reading } from './types.js';

/** Text, or the bytes of a ZIP archive. */
type Content = string | Uint8Array;

const reader = <Module>(start: () => Promise<Module>): OnDemand<Module> => new OnDemand('its format', start);

const RECOGNIZE = reader(() => import('./recognize.js'));
const JSON_READER = reader(() => import('./json/read-json.js'));
const XML = reader(() => import('./xml/index.js'));
const NETWORKS = reader(() => import('./networks/index.js'));
const DOT = reader(() => import('./dot/read-dot.js'));
const MERMAID = reader(() => import('./mermaid/read-mermaid.js'));
const TURTLE = reader(() => import('./turtle.js'));
const WORKBOOK = reader(() => import('./xlsx/read-workbook.js'));

/** Each family of formats is downloaded when a file needs it. */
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
      return (await RECOGNIZE.load()).readTable;
  }
}

/** Reads the content as one format. Its warnings wait, since they are void if another format is then tried. */
async function readAs(
  format: GraphFormat,
  content: Content,
  hints: Hints,
  common: Reading,
  watcher: Watcher,
): Promise<ParsedGraph> {
  const isText = typeof content === 'string';
  // The shape of a sheet is chosen as that of any table.
  const shape = isText || !isTable(hints.hint) ? format : hints.hint;
  const hinted = shape === hints.hint;
  const warnings: [code: string, message: string][] = [];
  const reporter = { ...common.reporter, warn: (code: string, message: string) => warnings.push([code, message]) };
  const reading = { ...common, reporter, format: shape, hinted, chosen: hinted && hints.chosen };
  const steps = isText
    ? (await readerOf(format))(content, reading)
    : (await RECOGNIZE.load()).readSheets((await WORKBOOK.load()).readWorkbook(content), reading);
  const graph = await run(await steps, watcher);
  for (const warning of warnings) common.reporter.warn(...warning);
  return { ...graph, format: (isText && graph.format) || format };
}

/** A file that only begins like another format, and is none of that, is read as the format that was named. */
export async function readContent(
  content: Content,
  hints: Hints,
  common: Reading,
  watcher: Watcher,
): Promise<ParsedGraph> {
  const { hint, chosen } = hints;
  // The likely reader downloads meanwhile. If that fails and it is needed, it is asked for again.
  (typeof content === 'string' ? readerOf(hint ?? 'csv') : WORKBOOK.load()).catch(() => {});
  const { detectFormat } = await RECOGNIZE.load();
  if (typeof content !== 'string') return readAs('xlsx', content, hints, common, watcher);
  let format: GraphFormat | undefined;
  try {
    format = detectFormat(content, hints);
    return await readAs(format, content, hints, common, watcher);
  } catch (error) {
    // A file that is cut off was valid up to its end, so it is of that format.
    const isMisread =
      error instanceof GraphError &&
      !/too-large|feature-failed/.test(error.code) &&
      !(isTable(hint) && /cut off/.test(error.message));
    // These readers take nearly any text, so an extension is not enough, and what is known to be no graph stays refused.
    const isLenient = isTable(hint) || hint === 'tgf';
    if (!isMisread || !hint || hint === format || hint === 'xlsx' || (isLenient && !(chosen && format))) throw error;
    return readAs(hint, content, hints, common, watcher).catch(() => Promise.reject(error));
  }
}

export async function nodeListIn(content: Content, reading: Reading): Promise<Steps<RecordList>> {
  if (typeof content !== 'string') {
    const [{ sheetOfNodes }, { readWorkbook }] = await Promise.all([RECOGNIZE.load(), WORKBOOK.load()]);
    return sheetOfNodes(readWorkbook(content), reading);
  }
  const format = (await RECOGNIZE.load()).detectFormat(content);
  if (format === 'json') return (await JSON_READER.load()).readJsonList(content);
  if (isTable(format)) return readNodeList(content, reading);
  throw new GraphError('unknown-format', 'It must be CSV, TSV, JSON or a workbook.');
}
