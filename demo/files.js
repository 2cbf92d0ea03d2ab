// Tells apart the files that are opened together.

import { parseGraph } from 'force-graph-element/formats';

const HEAD_BYTES = 4096;

const headOf = (file) => file.slice(0, HEAD_BYTES).text();

const isSavedLayout = async (file) => /^\s*{\s*"version":\s*\d+,\s*"view":/.test(await headOf(file));

/** A table of nodes may also read as a graph, but by a guess, or with fewer links than the real one. */
async function scoreAsGraph(file) {
  let isGuess = false;
  const onWarning = ({ code }) => (isGuess ||= code === 'guessed');
  const graph = await parseGraph(file, { onWarning }).catch(() => null);
  if (!graph?.links.length) return 0;
  return (isGuess ? 1 : 2) - 1 / (1 + graph.links.length);
}

/** Of the graph's `file`, its `nodeTable` and the text of its saved `layout`, those that are among the files. */
export async function sortFiles(files) {
  const isLayout = await Promise.all(files.map(isSavedLayout));
  const graphs = files.filter((_, i) => !isLayout[i]);
  if (graphs.length > 2)
    throw new Error(`These are ${graphs.length} files. Open a graph, and at most one table of nodes.`);
  if (graphs.length === 2) {
    const scores = await Promise.all(graphs.map(scoreAsGraph));
    // When neither reads as it is, the longer is likely to be the links.
    if ((scores[1] - scores[0] || graphs[1].size - graphs[0].size) > 0) graphs.reverse();
  }
  return { file: graphs[0], nodeTable: graphs[1], layout: await files[isLayout.indexOf(true)]?.text() };
}

/** The cells of a text table's first line, to suggest as columns. None for other files. */
export async function columnsOf(file) {
  const [line] = (await headOf(file)).trim().split(/[\r\n]/);
  if (/^[[{<]|\ufffd|\0/.test(line)) return [];
  const splits = ['\t', ',', ';', '|'].map((delimiter) => line.split(delimiter));
  const cells = splits.reduce((best, next) => (next.length > best.length ? next : best));
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}
