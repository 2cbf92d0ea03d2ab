// The front page: which graph is shown, and how it is read.

import 'force-graph-element';
import { DATASETS } from './datasets.js';
import { columnsOf, ENCODINGS, FORMATS, read, sortFiles } from './files.js';
import { graph, report, ui } from './page-parts.js';
import { showTag } from './saving.js';
import { chosenSettings, offerSettings } from './settings.js';

const PASTED = 'Pasted text';

const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** The source that is shown, and the last one that was asked for. A file that fails leaves the first in place. */
let [shown, requested] = [{}, {}];
/** The graph before this one, with all that the user did to it. */
let previous;
/** Cancels the reading that is under way. */
let reading;
let requestFrame;

// So that `whenSettled()` waits for the page's own reading too.
graph.plugins = [
  {
    name: 'reading',
    setup(host) {
      host.waitWhile(() => !!reading);
      requestFrame = () => host.requestFrame();
    },
  },
];

function describeGraph() {
  ui.summary.value = `${count(graph.nodes.length, 'node')}, ${count(graph.links.length, 'link')}`;
}

function describeSource() {
  const { file, key, credit } = shown;
  ui.credit.textContent = credit;
  ui.dataset.querySelector('[value=""]')?.remove();
  if (file) ui.dataset.prepend(Object.assign(new Option(file.name, ''), { disabled: true }));
  ui.dataset.value = key ?? '';
  history.replaceState(null, '', key ? `#${key}` : location.pathname);
  ui.back.hidden = !previous;
  ui.back.textContent = `Back to ${previous?.source.title ?? previous?.source.file.name}`;
  describeGraph();
}

/** Lets the user follow a message's advice. */
async function offerReading() {
  const { file, nodeTable, format = '', encoding = '', ends } = requested;
  ui.reading.hidden = !file;
  if (!file) return;
  const columns = await columnsOf(file);
  [ui.format.value, ui.encoding.value, ui.swap.hidden, ui.ends.hidden] = [
    format,
    encoding,
    !nodeTable,
    !columns.length,
  ];
  ui.columns.replaceChildren(...columns.map((name) => new Option(name)));
  [ui.from.value, ui.to.value] = ends ?? [columns[0] ?? '', columns[1] ?? ''];
  ui.reading.open ||= !!nodeTable || /hoose/.test(ui.problems.textContent);
}

function present({ source, data, state = { version: 1 }, settings }) {
  if (shown.key ?? shown.file) {
    const before = graph.traces ? { traces: graph.traces } : graph.getData();
    previous = { source: shown, data: before, state: graph.getState(), settings: chosenSettings() };
  }
  shown = source;
  Object.assign(graph, data.traces ? { traces: data.traces } : { traces: null, data });
  // Two graphs may share ids, but should not share positions.
  graph.resetLayout().unpin();
  offerSettings(settings ?? source.settings);
  // A state would wait for nodes.
  if (graph.nodes.length || data.traces) graph.setState(state);
  describeSource();
  showTag();
}

function endReading() {
  reading = undefined;
  requestFrame?.();
  void offerReading();
}

async function show(source, state) {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  requested = source;
  ui.problems.replaceChildren();
  const onProgress = (share) => (ui.summary.value = `Reading… ${Math.floor(100 * share)}%`);
  try {
    const data = await read(source, {
      signal,
      onProgress,
      onWarning: ({ message }) => report('graph-warning', message),
    });
    signal.throwIfAborted();
    present({ source, data, state });
  } catch ({ message }) {
    if (signal.aborted) return;
    report('graph-error', message);
    describeSource();
  }
  endReading();
}

async function openFiles(files) {
  try {
    const { file, nodeTable, state } = await sortFiles([...files]);
    if (file) return await show({ file, nodeTable }, state);
    ui.problems.replaceChildren();
    if (state) graph.setState(state);
  } catch ({ message }) {
    report('graph-error', message);
  }
}

const openText = (text) => text.trim() && openFiles([new File([text], PASTED)]);
const showSample = (key) => show({ key, ...DATASETS[key] });

for (const type of ['graph-warning', 'graph-error']) {
  graph.addEventListener(type, (event) => {
    event.preventDefault();
    report(type, event.detail.message);
  });
}
graph.addEventListener('history-change', describeGraph);

ui.dataset.append(...Object.entries(DATASETS).map(([key, { title }]) => new Option(title, key)));
ui.dataset.onchange = () => showSample(ui.dataset.value);
ui.back.onclick = () => {
  reading?.abort();
  ui.problems.replaceChildren();
  requested = previous.source;
  present(previous);
  endReading();
};
for (const [name, choices] of Object.entries({ format: FORMATS, encoding: ENCODINGS })) {
  ui[name].append(new Option('auto', ''), ...choices.map((choice) => new Option(choice)));
  ui[name].onchange = () => show({ ...requested, [name]: ui[name].value || undefined });
}
ui.open.onclick = () => ui.file.click();
ui.file.onchange = () => {
  void openFiles(ui.file.files);
  ui.file.value = '';
};
ui.join.onclick = () => ui.table.click();
ui.table.onchange = () => {
  void show({ ...requested, nodeTable: ui.table.files[0] });
  ui.table.value = '';
};
ui.swap.onclick = () => show({ file: requested.nodeTable, nodeTable: requested.file, encoding: requested.encoding });
ui.ends.onsubmit = (event) => {
  event.preventDefault();
  void show({ ...requested, ends: [ui.from.value, ui.to.value] });
};
ui.paste.onclick = () => {
  ui.dialog.returnValue = '';
  ui.dialog.showModal();
};
ui.dialog.onclose = () => ui.dialog.returnValue && openText(ui.pasted.value);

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

void showSample(Object.hasOwn(DATASETS, location.hash.slice(1)) ? location.hash.slice(1) : ui.dataset.value);
