// Reads the files of the front page, and tells apart those that are opened together.

import { parseGraph } from 'force-graph-element/formats';

export const FORMATS =
  'csv tsv edgelist adjlist matrix triples sif xlsx json jsonl dot mermaid graphml gexf gml turtle pajek gdf tgf mtx canvas'.split(
    ' ',
  );
export const ENCODINGS =
  'windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 iso-8859-2 koi8-r macintosh shift_jis euc-jp gbk big5 euc-kr'.split(
    ' ',
  );

const HEAD_BYTES = 65_536;

const headOf = (file) => file.slice(0, HEAD_BYTES).text();

async function fetchFile(url, signal) {
  const name = url.split('/').at(-1);
  const response = await fetch(url, { signal }).catch(() => null);
  if (!response?.ok) throw new Error(`${name} could not be loaded.`);
  return new File([await response.blob()], name);
}

/** The data of a sample or of the user's files. Its links always have `source` and `target`. */
export async function read({ make, src, nodesSrc, file, nodeTable, format, encoding, ends = [] }, options) {
  if (make) return make();
  const [own, table] = src
    ? await Promise.all([src, nodesSrc].map((url) => url && fetchFile(url, options.signal)))
    : [file, nodeTable];
  const [linkSource, linkTarget] = ends;
  const data = await parseGraph(own, { ...options, nodeTable: table, format, encoding, linkSource, linkTarget });
  if (!data.nodes?.length && !data.traces) throw new Error(`${own.name} holds no nodes.`);
  if (ends.length)
    data.links = data.links.map(({ [linkSource]: source, [linkTarget]: target, ...fields }) => ({
      ...fields,
      source,
      target,
    }));
  return data;
}

/** The first rows of a text table. None for other files. */
async function rowsOf(file) {
  const lines = (await headOf(file)).trim().split(/[\r\n]+/);
  if (/^[[{<]|\ufffd|\0/.test(lines[0])) return [];
  const delimiter = ['\t', ',', ';', '|'].reduce((best, next) =>
    lines[0].split(next).length > lines[0].split(best).length ? next : best,
  );
  return lines.map((line) => line.split(delimiter).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1')));
}

/** The names in a table's header, to suggest as the links' ends. */
export async function columnsOf(file) {
  const [header = []] = await rowsOf(file);
  return header.length > 1 ? header : [];
}

/** Higher for a file that is more likely to hold the links. A table of nodes may read as a graph too, by a guess or as a tree. */
async function scoreAsLinks(file) {
  let isGuess = false;
  const onWarning = ({ code, message }) => (isGuess ||= code === 'guessed' && /link-source|format/.test(message));
  const graph = await parseGraph(file, { onWarning }).catch(() => null);
  const [header, ...rows] = await rowsOf(file);
  if (graph?.links.length && !isGuess && (graph.kind !== 'tree' || !header)) return 4;
  const hasIds = header?.some((name) => /^id$/i.test(name));
  const firsts = new Set(rows.map(([first]) => first));
  const isFirstUnique = firsts.size === rows.length;
  // The two ends of links are of one kind.
  const shareNames = rows.some((cells) => firsts.has(cells[1]));
  return hasIds ? 0 : 1 + !isFirstUnique + shareNames;
}

/** The state in a file of `getState()`, or of `getLayout()`. Undefined for any other file. */
async function stateIn(file) {
  if (!/^\s*{\s*"version"\s*:\s*\d+\s*[,}]/.test(await headOf(file))) return undefined;
  const saved = await new Response(file).json().catch(() => undefined);
  if (!saved || saved.links || saved.edges) return undefined;
  return saved.nodes ? { version: saved.version, view: saved.view, layout: saved } : saved;
}

/** Of the graph's `file`, its `nodeTable` and its saved `state`, those that are among the files. */
export async function sortFiles(files) {
  const states = await Promise.all(files.map(stateIn));
  const graphs = files.filter((_, i) => !states[i]);
  if (graphs.length > 2)
    throw new Error(`These are ${graphs.length} files. Open a graph, and at most one table of nodes.`);
  if (graphs.length === 2) {
    const scores = await Promise.all(graphs.map(scoreAsLinks));
    // When nothing else tells, the longer is likely to be the links.
    if ((scores[1] - scores[0] || graphs[1].size - graphs[0].size) > 0) graphs.reverse();
  }
  return { file: graphs[0], nodeTable: graphs[1], state: states.find(Boolean) };
}
