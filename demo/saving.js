// Takes the user's picture away: as a file of any format, or as a tag for another page.

import { writeGraph } from 'force-graph-element/formats';
import { graph, make, report, ui } from './page-parts.js';
import { attributes } from './settings.js';

/** With more nodes and links, the tag names a file for its data. */
const MAX_INLINE = 3000;
const SCRIPT = 'node_modules/force-graph-element/dist/force-graph.min.js';

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const quote = (text) => (text.includes('"') ? `'${escape(text).replaceAll("'", '&#39;')}'` : `"${escape(text)}"`);
const isSmall = () => graph.nodes.length + graph.links.length <= MAX_INLINE;
const dataText = () => JSON.stringify(graph.traces ? { traces: graph.traces } : graph.getData());

/** `auto` chooses for the element's size, so that is part of the picture. */
function tagOf({
  inline,
  positions,
  style = `width: ${graph.clientWidth}px; max-width: 100%; height: ${graph.clientHeight}px`,
}) {
  const state = JSON.stringify(graph.getState({ positions }));
  const all = {
    ...(!inline && { src: 'graph.json' }),
    auto: '',
    search: '',
    'pin-on-drag': '',
    ...attributes,
    style,
    state,
  };
  const lines = Object.entries(all).map(([name, value]) => `\n  ${name}${value ? `=${quote(value)}` : ''}`);
  // No text of the data can end the script.
  const data = inline ? `\n  <script type="application/json">${dataText().replaceAll('<', '\\u003c')}</script>\n` : '';
  return `<force-graph${lines.join('')}\n>${data}</force-graph>`;
}

export function showTag() {
  const inline = isSmall();
  const positions = inline || graph.nodes.some(({ fx }) => fx !== undefined);
  ui.tag.textContent = `<script src="${SCRIPT}"></script>\n${tagOf({ inline, positions })}`;
  ui.copy.textContent = inline ? 'Copy the tag' : 'Copy the tag, and save its data';
}

async function page() {
  const response = await fetch('/dist/force-graph.all.min.js');
  if (!response.ok) throw new Error('The script for the page could not be loaded.');
  const head =
    '<!doctype html>\n<meta charset="utf-8">\n<meta name="viewport" content="width=device-width">\n<title>Graph</title>';
  const tag = tagOf({ inline: true, positions: true, style: 'height: 100dvh' });
  return `${head}\n<body style="margin: 0">\n${tag}\n<script>${await response.text()}</script>`;
}

/** What is in view, once the user has moved that. */
const area = () => (graph.getState({ positions: false }).view ? 'view' : 'graph');

function dataFile(format, table) {
  const { nodeGroup, nodeParent, groupSeparator, nodeTime, linkTime } = graph;
  const onWarning = ({ message }) => report('graph-warning', message, ui.losses);
  // The element's own JSON would take positions for a drawing, and lose the layout that `auto` gives it.
  const layout = format === 'json' || format === 'mermaid' ? undefined : graph.getLayout();
  return writeGraph(graph.getData(), format, {
    nodeGroup,
    nodeParent,
    groupSeparator,
    nodeTime,
    linkTime,
    layout,
    table,
    onWarning,
  });
}

/** By the name of its file: the label, and a function that gives the content. */
const KINDS = {
  'graph.svg': ['SVG', () => graph.toSVG({ area: area() })],
  'graph.png': ['PNG', () => graph.toBlob({ area: area(), scale: 2 })],
  'graph.html': ['Interactive page', page],
  'arrangement.json': ['Arrangement', () => JSON.stringify(graph.getState())],
  'graph.json': ['JSON', () => dataFile('json')],
  'graph.graphml': ['GraphML', () => dataFile('graphml')],
  'graph.gexf': ['GEXF', () => dataFile('gexf')],
  'graph.gml': ['GML', () => dataFile('gml')],
  'graph.dot': ['DOT', () => dataFile('dot')],
  'graph.mmd': ['Mermaid', () => dataFile('mermaid')],
  'links.csv': ['CSV of links', () => dataFile('csv')],
  'nodes.csv': ['CSV of nodes', () => dataFile('csv', 'nodes')],
};

async function download(name, makeContent) {
  ui.losses.replaceChildren();
  try {
    await graph.whenSettled();
    const href = URL.createObjectURL(new Blob([await makeContent()]));
    make('a', { href, download: name }).click();
    URL.revokeObjectURL(href);
  } catch ({ message }) {
    report('graph-error', message, ui.losses);
  }
}

ui.kind.append(...Object.entries(KINDS).map(([name, [label]]) => new Option(label, name)));
ui.save.onclick = () => download(ui.kind.value, KINDS[ui.kind.value][1]);
ui.copy.onclick = async () => {
  showTag();
  getSelection().selectAllChildren(ui.tag);
  // Without HTTPS there is no clipboard API, and the selection is left for the user to copy.
  await navigator.clipboard?.writeText(ui.tag.textContent).catch(() => {});
  if (!isSmall()) await download('graph.json', dataText);
};
addEventListener('change', () => showTag());
for (const type of ['state-change', 'history-change', 'engine-stop'])
  graph.addEventListener(type, () => isSmall() && showTag());
