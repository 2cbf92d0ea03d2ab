// The choices of the explorer's side panel. Each is a label, and the attributes that it sets.

import { classifyFields } from './fields.js';

const CENTRALITIES = ['@degree', '@strength', '@pagerank', '@betweenness'];

/** By the id of its `<select>`: the options through which `auto` tells its own choice, and the choices on offer. */
export function settingsFor(nodes) {
  const { all, categories, numbers } = classifyFields(nodes);
  const each = (names, attributes, suffix = '') => names.map((name) => [name + suffix, attributes(name)]);
  return {
    layout: { options: ['layout'], choices: each(['force', 'clusters', 'map', 'layered'], (layout) => ({ layout })) },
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
  };
}

export function tagOf(attributes) {
  const quote = (value) => `="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  const lines = Object.entries(attributes).map(([name, value]) => `\n  ${name}${value === true ? '' : quote(value)}`);
  return `<force-graph${lines.join('')}\n></force-graph>`;
}
