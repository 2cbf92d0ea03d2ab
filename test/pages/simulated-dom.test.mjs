// An app's unit tests mount the element in a simulated DOM. Each runs in a process of its own, since it sets globals.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';

const WINDOWS = {
  jsdom: `new (await import('jsdom')).JSDOM('', { url: 'http://localhost/', pretendToBeVisual: true }).window`,
  'happy-dom': `new (await import('happy-dom')).Window()`,
};

const program = (createWindow) => `
  const window = ${createWindow};
  for (const name of Object.getOwnPropertyNames(window)) {
    if (!(name in globalThis) || /Event/.test(name)) Object.defineProperty(globalThis, name, { value: window[name] });
  }
  await import('force-graph-element');
  const graph = document.body.appendChild(document.createElement('force-graph'));
  const events = [];
  for (const type of ['graph-load', 'engine-stop', 'graph-warning', 'graph-error', 'selection-change']) {
    graph.addEventListener(type, () => events.push(type));
  }
  graph.innerHTML = '<b slot="node" data-node="a"></b>';
  const features = { legend: true, minimap: true, controls: true, highlight: 'neighbors', selection: ['a'] };
  const looks = { nodeText: 'id', nodeShape: 'text', nodeGroup: 'id', nodeColor: 'red', linkColor: 'rgb(1, 2, 3)' };
  Object.assign(graph, features, looks, { data: { links: [{ source: 'a', target: 'b' }] } });
  await graph.whenSettled();
  const [a, b] = graph.nodes;
  const { x, y } = graph.graph2ScreenCoords(b.x, b.y);
  graph.annotations = [{ type: 'text', text: 'note' }];
  const svg = await graph.toSVG();
  const hasPicture = ['>a<', '>note<', '#ff0000', '#010203'].every((part) => svg.includes(part));
  console.log(JSON.stringify([hasPicture, events.sort(), Math.hypot(a.x - b.x, a.y - b.y) > 20, graph.pick(x, y).node.id]));
  graph.remove();
  window.close();
  process.exit();
`;

for (const [name, createWindow] of Object.entries(WINDOWS)) {
  test(`data, layout, picking, events and SVG work in ${name}, and nothing is logged`, async () => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [
      '--input-type=module',
      '-e',
      program(createWindow),
    ]);
    assert.deepEqual(
      [JSON.parse(stdout), stderr],
      [[true, ['engine-stop', 'graph-load', 'selection-change'], true, 'b'], ''],
    );
  });
}
