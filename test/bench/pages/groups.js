// Nested groups: the time to settle, and to the first frame of a collapse or an expansion.

import { evenPaths, nestedGraph, pathOf } from '../../support/nested-graphs.js';
import { nestingViolations } from '../../support/nesting.js';
import { show } from './drawing.js';
import { afterFrame } from './viewers.js';

export { startRecording, stopRecording } from './drawing.js';

const NODE_RADIUS = 4;
const chainOf = (depth) => Array.from({ length: depth }, (_, i) => Array.from({ length: i + 1 }, (_, j) => `c${j}`));

/** Each gives the paths of a tree of groups. */
const TREES = {
  even: evenPaths,
  chain: chainOf,
  /** Half of all nodes are in one group. */
  lopsided: (count) => [...Array(count).fill(['huge']), ...evenPaths(count)],
};

const elementOf = () => document.querySelector('force-graph');

export function countViolations() {
  const element = elementOf();
  return nestingViolations(element.getGroups(), element.nodes, () => NODE_RADIUS).length;
}

/** From handing over the data until the graph has settled. */
export async function settle({ size, tree: [kind, ...shape], mixing }, layout, isGrouped) {
  const data = nestedGraph(size, TREES[kind](...shape), { mixing });
  void show('element', { layout, nodeGroup: isGrouped ? pathOf : undefined });
  const element = elementOf();
  await element.whenSettled();
  const start = performance.now();
  await Object.assign(element, { data }).whenSettled();
  return { time: performance.now() - start, groups: element.getGroups().length, violations: countViolations() };
}

/** Leaves the nodes where they are, and draws no groups. */
export async function dropGroups() {
  const element = elementOf();
  const saved = element.getLayout();
  await Object.assign(element, { nodeGroup: undefined }).setLayout(saved).whenSettled();
}

async function timeFirstFrame(element, collapsedGroups) {
  await afterFrame();
  const start = performance.now();
  element.collapsedGroups = collapsedGroups;
  await new Promise((resolve) => element.addEventListener('render-frame-post', resolve, { once: true }));
  const time = performance.now() - start;
  await element.whenSettled();
  return { time, violations: countViolations() };
}

/** Collapses and expands `count` groups in turn, from all levels. */
export async function toggle(count) {
  const element = elementOf();
  const groups = element.getGroups();
  const runs = { collapse: [], expansion: [] };
  for (let i = 0; i < count; i++) {
    runs.collapse.push(await timeFirstFrame(element, [groups[(i * i * i) % groups.length].id]));
    runs.expansion.push(await timeFirstFrame(element, []));
  }
  return runs;
}
