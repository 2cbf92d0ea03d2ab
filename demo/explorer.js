import 'force-graph-element';
import { DATASETS } from './datasets.js';
import { settingsFor, tagOf } from './settings.js';

const graph = document.querySelector('force-graph');
const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** The dataset that is shown, and the one that is being loaded. A file that fails leaves the first in place. */
let [shown, requested] = [{}, {}];
let settings = {};
let attributes = {};

function show(dataset) {
  requested = dataset;
  ui.problems.replaceChildren();
  // The failure arrives as a `graph-error` too.
  if (dataset.file) graph.load(dataset.file).catch(() => {});
  else Object.assign(graph, { src: dataset.src, nodesSrc: dataset.nodesSrc, data: dataset.make?.() });
}

function openFile(file) {
  if (!file) return;
  ui.dataset.querySelector('[value=""]')?.remove();
  ui.dataset.prepend(Object.assign(new Option(file.name, '', true, true), { disabled: true }));
  show({ file });
}

const openText = (text) => text.trim() && openFile(new File([text], 'Pasted text'));

function applySettings() {
  for (const name of Object.keys(attributes)) graph.removeAttribute(name);
  const chosen = Object.entries(settings).map(([id, { choices }]) => choices[ui[id].value]?.[1]);
  attributes = Object.assign({}, ...chosen);
  for (const [name, value] of Object.entries(attributes)) graph.setAttribute(name, value);
  const fileOf = (url) => url.split('/').at(-1);
  const src = shown.file?.name.replace('Pasted text', 'graph.txt') ?? fileOf(shown.src ?? 'graph.json');
  ui.tag.textContent = tagOf({
    src,
    ...(shown.nodesSrc && { 'nodes-src': fileOf(shown.nodesSrc) }),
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
  ui.problems.append(make('li', { className, textContent }));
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
  ui.summary.value = `${count(detail.nodeCount, 'node')}, ${count(detail.linkCount, 'link')}`;
  ui.credit.textContent = shown.credit;
  settings = settingsFor(graph.nodes);
  for (const [id, { choices }] of Object.entries(settings)) {
    ui[id].replaceChildren(new Option('auto', 'auto'), ...choices.map(([label], i) => new Option(label, i)));
    ui[id].onchange = applySettings;
  }
  // Two graphs may share ids, but should not share positions.
  graph.resetLayout().resetView().selection = [];
  applySettings();
});
for (const type of ['graph-warning', 'graph-error']) {
  graph.addEventListener(type, (event) => {
    event.preventDefault();
    report(type, event.detail.message);
  });
}

ui.dataset.append(...Object.entries(DATASETS).map(([key, { title }]) => new Option(title, key)));
ui.dataset.onchange = () => {
  history.replaceState(null, '', `#${ui.dataset.value}`);
  show(DATASETS[ui.dataset.value]);
};
ui.open.onclick = () => ui.file.click();
ui.file.onchange = () => {
  openFile(ui.file.files[0]);
  ui.file.value = '';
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
  if (files.length && (!text || text === files[0].name)) openFile(files[0]);
  else openText(text);
});
for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    event.preventDefault();
    ui.drop.hidden = type !== 'dragover';
    if (type === 'drop') openFile(event.dataTransfer.files[0]);
  });
}

if (Object.hasOwn(DATASETS, location.hash.slice(1))) ui.dataset.value = location.hash.slice(1);
show(DATASETS[ui.dataset.value]);
