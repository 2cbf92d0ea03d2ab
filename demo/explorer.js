import 'force-graph-element';
import { DATASETS } from './datasets.js';
import { classifyFields, ownFields } from './fields.js';

const MAX_NEIGHBORS_LISTED = 40;

const graph = document.querySelector('force-graph');
const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
const make = (tag, textContent, properties) =>
  Object.assign(document.createElement(tag), { textContent, ...properties });
const nameOf = (node) => String(node[ui.text.value] ?? node.name ?? node.id);
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

let current = {};
let fields = new Map();
let matches = [];

function show(dataset) {
  current = { ...dataset, start: performance.now() };
  ui.problem.value = '';
  if (dataset.file) graph.load(dataset.file).catch(() => {});
  else Object.assign(graph, { src: dataset.src, data: dataset.make?.() });
}

function offerFields() {
  fields = classifyFields(graph.nodes);
  const names = [...fields.keys()];
  const offer = (select, choices, chosen) =>
    select.replaceChildren(
      new Option('none', ''),
      ...choices.map((name) => new Option(name, name, false, name === chosen)),
    );
  const colorable = names.filter((name) => name !== 'id' && name !== 'color');
  const firstCategories = fields.has('color') ? undefined : colorable.find((name) => fields.get(name) === 'categories');
  const nameField = current.file && (['name', 'label'].find((name) => fields.has(name)) ?? 'id');
  offer(ui.color, colorable, current.color ?? firstCategories);
  offer(ui.text, names, current.text ?? nameField);
  applyFields();
}

function applyFields() {
  const color = ui.color.value || undefined;
  const isQuantity = fields.get(color) === 'quantity';
  graph.nodeColor = color && (() => undefined);
  graph.nodeAutoColorBy = isQuantity ? undefined : color;
  graph.nodeColorScale = isQuantity ? color : undefined;
  graph.nodeText = ui.text.value || undefined;
  graph.nodeLabel = nameOf;
}

function search() {
  const words = ui.search.value.trim().toLowerCase();
  const fits = (node) => ownFields(node).some(([, value]) => String(value).toLowerCase().includes(words));
  matches = words ? graph.nodes.filter(fits) : [];
  ui.matches.value = words && `${matches.length.toLocaleString('en')} found`;
  graph.highlighted = matches.map(({ id }) => id);
}

function visit(node) {
  graph.selection = [node.id];
  graph.focusNode(node.id);
  showDetails([node]);
}

function showDetails(nodes) {
  ui.details.hidden = nodes.length !== 1;
  if (ui.details.hidden) return;
  const [node] = nodes;
  const links = graph.links.filter(({ source, target }) => source === node || target === node);
  const neighbors = [...new Set(links.map(({ source, target }) => (source === node ? target : source)))];
  const list = make('dl');
  list.append(...ownFields(node).flatMap(([name, value]) => [make('dt', name), make('dd', String(value))]));
  const buttons = neighbors
    .slice(0, MAX_NEIGHBORS_LISTED)
    .map((other) => make('button', nameOf(other), { onclick: () => visit(other) }));
  ui.details.replaceChildren(
    make('h2', nameOf(node)),
    list,
    make('h3', count(neighbors.length, 'neighbour')),
    ...buttons,
  );
}

function download(blob, name) {
  const href = URL.createObjectURL(blob);
  make('a', '', { href, download: name }).click();
  URL.revokeObjectURL(href);
}

function openFile(file) {
  if (!file) return;
  ui.dataset.querySelector('[value=""]')?.remove();
  ui.dataset.prepend(new Option(file.name, '', true, true));
  ui.dataset.options[0].disabled = true;
  show({ file });
}

graph.addEventListener('graph-load', async ({ detail }) => {
  const loaded = current;
  const size = `${count(detail.nodeCount, 'node')}, ${count(detail.linkCount, 'link')}`;
  ui.summary.value = size;
  ui.credit.textContent = loaded.credit;
  // Graphs that share ids are still other graphs, which should share no places.
  graph.resetLayout().resetView().selection = [];
  offerFields();
  search();
  await graph.whenSettled().catch(() => {});
  if (loaded === current)
    ui.summary.value = `${size}, settled in ${((performance.now() - loaded.start) / 1000).toFixed(1)} s`;
});
graph.addEventListener('selection-change', ({ detail }) => showDetails(detail.nodes));
graph.addEventListener('graph-warning', ({ detail }) => (ui.problem.value = detail.message));

ui.dataset.append(...Object.entries(DATASETS).map(([key, { title }]) => new Option(title, key)));
ui.dataset.onchange = () => {
  history.replaceState(null, '', `#${ui.dataset.value}`);
  show(DATASETS[ui.dataset.value]);
};
ui.open.onclick = () => ui.file.click();
ui.file.onchange = () => openFile(ui.file.files[0]);
ui.color.onchange = ui.text.onchange = applyFields;
ui.search.oninput = search;
ui.search.onkeydown = ({ key }) => {
  if (key !== 'Enter' || !matches.length) return;
  visit(matches[0]);
  matches.push(matches.shift());
};
const report = (error) => (ui.problem.value = error.message);
ui.svg.onclick = () =>
  graph.toSVG().then((text) => download(new Blob([text], { type: 'image/svg+xml' }), 'graph.svg'), report);
ui.png.onclick = () => graph.toBlob({ scale: 2 }).then((blob) => download(blob, 'graph.png'), report);

for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    event.preventDefault();
    ui.drop.hidden = type !== 'dragover';
    if (type === 'drop') openFile(event.dataTransfer.files[0]);
  });
}

if (Object.hasOwn(DATASETS, location.hash.slice(1))) ui.dataset.value = location.hash.slice(1);
show(DATASETS[ui.dataset.value]);
