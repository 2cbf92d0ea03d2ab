import 'force-graph-element';
import { DATASETS } from './datasets.js';
import { columnsOf, sortFiles } from './files.js';
import { settingsFor, tagOf } from './settings.js';

const graph = document.querySelector('force-graph');
const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

const PASTED = 'Pasted text';

/** The dataset that is shown, and the one that is being loaded. A file that fails leaves the first in place. */
let [shown, requested] = [{}, {}];
let settings = {};
let attributes = {};

function show(dataset) {
  requested = dataset;
  const { file, nodeTable, ends = {} } = dataset;
  ui.problems.replaceChildren();
  ui.ends.hidden = !dataset.ends;
  Object.assign(graph, { linkSource: ends['link-source'], linkTarget: ends['link-target'] });
  // The failure arrives as a `graph-error` too.
  if (file) graph.load(file, { nodeTable }).catch(() => {});
  else Object.assign(graph, { src: dataset.src, nodesSrc: dataset.nodesSrc, data: dataset.make?.() });
}

async function openFiles(files) {
  try {
    const { file, nodeTable, layout } = await sortFiles([...files]);
    if (file) show({ file, nodeTable, layout });
    else if (layout) graph.setLayout(layout);
  } catch ({ message }) {
    report('graph-error', message);
  }
}

const openText = (text) => text.trim() && openFiles([new File([text], PASTED)]);

function describeDataset({ nodeCount, linkCount }) {
  ui.summary.value = `${count(nodeCount, 'node')}, ${count(linkCount, 'link')}`;
  ui.credit.textContent = shown.credit;
  ui.join.hidden = !shown.file;
  ui.dataset.querySelector('[value=""]')?.remove();
  if (shown.file) ui.dataset.prepend(Object.assign(new Option(shown.file.name, '', true, true), { disabled: true }));
}

/** Lets the user follow the advice to name the columns of the links' ends. */
async function askForEnds() {
  const columns = await columnsOf(requested.file);
  ui.columns.replaceChildren(...columns.map((name) => new Option(name)));
  if (!requested.ends) [ui.source.value, ui.target.value] = [columns[0] ?? '', columns[1] ?? ''];
  ui.ends.hidden = false;
}

function applySettings() {
  for (const name of Object.keys(attributes)) graph.removeAttribute(name);
  const chosen = Object.entries(settings).map(([id, { choices }]) => choices[ui[id].value]?.[1]);
  attributes = Object.assign({}, ...chosen);
  for (const [name, value] of Object.entries(attributes)) graph.setAttribute(name, value);
  const nameOf = (file, url) => file?.name.replace(PASTED, 'graph.txt') ?? url?.split('/').at(-1);
  const nodesSrc = nameOf(shown.nodeTable, shown.nodesSrc);
  ui.tag.textContent = tagOf({
    src: nameOf(shown.file, shown.src) ?? 'graph.json',
    ...(nodesSrc && { 'nodes-src': nodesSrc }),
    ...shown.ends,
    auto: true,
    ...attributes,
  });
  void nameAutomaticChoices();
}

async function nameAutomaticChoices() {
  await graph.whenSettled().catch(() => {});
  for (const [id, { options }] of Object.entries(settings)) {
    const value = options.map((name) => graph.autoOptions[name]).find((value) => typeof value === 'string');
    ui[id].options[0].text = value ? `auto: ${value}` : 'auto';
  }
}

function report(className, textContent) {
  const item = ui.problems.appendChild(make('li', { className, textContent }));
  // On a phone the panel lies below the graph.
  if (className === 'graph-error') item.scrollIntoView({ block: 'nearest' });
}

async function download(name, makeContent) {
  try {
    const href = URL.createObjectURL(new Blob([await makeContent()]));
    make('a', { href, download: name }).click();
    URL.revokeObjectURL(href);
  } catch ({ message }) {
    report('graph-error', message);
  }
}

graph.addEventListener('graph-load', ({ detail }) => {
  shown = requested;
  describeDataset(detail);
  settings = settingsFor(graph.nodes);
  for (const [id, { choices }] of Object.entries(settings)) {
    ui[id].replaceChildren(new Option('auto', 'auto'), ...choices.map(([label], i) => new Option(label, i)));
    ui[id].onchange = applySettings;
  }
  // Two graphs may share ids, but should not share positions.
  graph.resetLayout().resetView().selection = [];
  applySettings();
  if (shown.layout) graph.setLayout(shown.layout);
});
for (const type of ['graph-warning', 'graph-error']) {
  graph.addEventListener(type, (event) => {
    // On a phone the list lies below the screen, so there a warning keeps its note in the picture.
    if (type === 'graph-error' || matchMedia('(width >= 720px)').matches) event.preventDefault();
    report(type, event.detail.message);
    if (requested.file && event.detail.message.includes('link-source')) void askForEnds();
  });
}

ui.dataset.append(...Object.entries(DATASETS).map(([key, { title }]) => new Option(title, key)));
ui.dataset.onchange = () => {
  history.replaceState(null, '', `#${ui.dataset.value}`);
  show(DATASETS[ui.dataset.value]);
};
ui.open.onclick = () => ui.file.click();
ui.file.onchange = () => {
  void openFiles(ui.file.files);
  ui.file.value = '';
};
ui.join.onclick = () => ui.table.click();
ui.table.onchange = () => {
  show({ ...shown, nodeTable: ui.table.files[0] });
  ui.table.value = '';
};
ui.ends.onsubmit = (event) => {
  event.preventDefault();
  show({ ...requested, ends: { 'link-source': ui.source.value, 'link-target': ui.target.value } });
};
ui.paste.onclick = () => {
  ui.dialog.returnValue = '';
  ui.dialog.showModal();
};
ui.dialog.onclose = () => ui.dialog.returnValue && openText(ui.pasted.value);
ui.copy.onclick = async () => {
  getSelection().selectAllChildren(ui.tag);
  // Without HTTPS there is no clipboard API, and the selection is left for the user to copy.
  await navigator.clipboard?.writeText(ui.tag.textContent).catch(() => {});
};
ui.svg.onclick = () => download('graph.svg', () => graph.toSVG());
ui.png.onclick = () => download('graph.png', () => graph.toBlob({ scale: 2 }));
ui.saved.onclick = () => download('layout.json', () => JSON.stringify(graph.getLayout()));

addEventListener('paste', (event) => {
  if (event.composedPath()[0].matches?.('input, textarea')) return;
  const { files } = event.clipboardData;
  // A spreadsheet puts a picture of the cells beside their text.
  const text = event.clipboardData.getData('text/plain');
  if (files.length && (!text || text === files[0].name)) void openFiles(files);
  else openText(text);
});
for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    event.preventDefault();
    ui.drop.hidden = type !== 'dragover';
    if (type !== 'drop') return;
    const { files } = event.dataTransfer;
    if (files.length) void openFiles(files);
    else openText(event.dataTransfer.getData('text/plain'));
  });
}

if (Object.hasOwn(DATASETS, location.hash.slice(1))) ui.dataset.value = location.hash.slice(1);
show(DATASETS[ui.dataset.value]);
