// The choices of the front page's side panel. Each is a label, and the attributes that it sets.

import { classifyFields } from './fields.js';
import { graph, ui } from './page-parts.js';

const CENTRALITIES = ['@degree', '@strength', '@pagerank', '@betweenness'];
const SWITCHES = ['filters', 'editable'];

let settings = {};
/** Those that the choices have set. */
export let attributes = {};

/** By the id of its `<select>`: the options through which `auto` tells its own choice, and the choices on offer. */
function settingsFor(nodes, links) {
  const { all, categories, numbers, times, parents } = classifyFields(nodes);
  const ofLinks = classifyFields(links);
  const each = (names, attributes, suffix = '') => names.map((name) => [name + suffix, attributes(name)]);
  return {
    layout: {
      options: ['layout'],
      choices: each(['force', 'clusters', 'map', 'layered', 'radial'], (layout) => ({ layout })),
    },
    text: {
      options: ['nodeText'],
      choices: [['none', { 'node-text': '' }], ...each(all, (name) => ({ 'node-text': name }))],
    },
    color: {
      options: ['nodeColorScale', 'nodeAutoColorBy'],
      choices: [
        ...each([...categories, '@community', '@component'], (name) => ({
          'node-auto-color-by': name,
          // A node's own colour would win over its category's.
          'node-color': '',
        })),
        ...each([...numbers, ...CENTRALITIES], (name) => ({ 'node-color-scale': name }), ', as a scale'),
      ],
    },
    size: {
      options: ['nodeVal'],
      choices: [
        ['equal', { 'node-val': '1' }],
        ...each([...numbers, ...CENTRALITIES], (name) => ({ 'node-val': name, 'node-size-range': '3 16' })),
      ],
    },
    groups: {
      options: ['nodeGroup', 'nodeParent'],
      choices: [
        ['none', { 'node-group': '', 'node-parent': '' }],
        ...each([...categories, '@community'], (name) => ({ 'node-group': name })),
        ...each(parents, (name) => ({ 'node-parent': name }), ', as the parent'),
      ],
    },
    time: {
      options: ['linkTime', 'nodeTime'],
      choices: [
        ['none', { timeline: 'false' }],
        ...each(ofLinks.times, (name) => ({ 'link-time': name, timeline: '' }), ' of links'),
        ...each(times, (name) => ({ 'node-time': name, timeline: '' }), ' of nodes'),
      ],
    },
  };
}

async function nameAutomaticChoices() {
  await graph.whenSettled().catch(() => {});
  for (const [id, { options }] of Object.entries(settings)) {
    const value = options.map((name) => graph.autoOptions[name]).find((value) => typeof value === 'string');
    ui[id].options[0].text = value ? `auto: ${value}` : 'auto';
  }
}

function apply() {
  const before = attributes;
  const chosen = Object.entries(settings).map(
    ([id, { choices }]) => choices.find(([label]) => label === ui[id].value)?.[1],
  );
  attributes = Object.assign({}, ...chosen, ...SWITCHES.map((name) => ui[name].checked && { [name]: '' }));
  for (const name in before) if (!(name in attributes)) graph.removeAttribute(name);
  for (const [name, value] of Object.entries(attributes)) if (value !== before[name]) graph.setAttribute(name, value);
  ui.hint.hidden = !ui.editable.checked;
  void nameAutomaticChoices();
}

/** As `offerSettings` takes them. */
export const chosenSettings = () =>
  Object.fromEntries([
    ...Object.keys(settings).map((id) => [id, ui[id].value]),
    ...SWITCHES.map((id) => [id, ui[id].checked]),
  ]);

/** Call for another graph. */
export function offerSettings(chosen = {}) {
  settings = settingsFor(graph.nodes, graph.links);
  for (const [id, { choices }] of Object.entries(settings)) {
    ui[id].replaceChildren(new Option('auto', ''), ...choices.map(([label]) => new Option(label, label)));
    ui[id].value = chosen[id] ?? '';
    ui[id].onchange = apply;
  }
  for (const id of SWITCHES) Object.assign(ui[id], { checked: !!chosen[id], onchange: apply });
  apply();
}

// What is hidden by a panel that has gone could not be brought back.
ui.time.addEventListener('change', () => (graph.timeRange = null));
ui.filters.addEventListener('change', () => (graph.filterValues = null));
// Nodes that were dragged would stand in the way of another layout.
ui.layout.addEventListener('change', () => graph.unpin());
