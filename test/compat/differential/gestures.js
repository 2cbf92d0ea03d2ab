// Programs with a user.

import { createElement as h } from 'react';
import { pair, tree } from './recorder.js';

const [LINK, BACKGROUND] = [
  { x: 0, y: 0 },
  { x: 0, y: -50 },
];
const DOM_EVENTS = ['mousedown', 'mouseup', 'click', 'contextmenu', 'node-click', 'node-hover', 'zoom', 'engine-stop'];

function watchPage(t) {
  for (const type of DOM_EVENTS) t.listen(document, type, (event) => t.note('page', type, event.defaultPrevented));
  for (const type of DOM_EVENTS.slice(4)) t.listen(document, type, () => t.note('captured', type), true);
}

const labelOf = (t) => t.container.querySelector('.float-tooltip-kap');

function noteLabel(t) {
  const { x, y, width, height } = labelOf(t).getBoundingClientRect();
  t.note('label', labelOf(t).innerHTML, [x, y, width, height].map(Math.round));
}

export default {
  async 'hovers and clicks, and what the page hears of them'(t) {
    const data = pair();
    const graph = t.watch(await t.still(data));
    watchPage(t);
    for (const point of [data.nodes[0], LINK, BACKGROUND, data.nodes[1]]) {
      for (const button of ['left', 'right', 'middle']) await t.click(graph, point, button);
      t.note('cursor', t.canvas.className);
    }
  },

  async 'a drag, with the layout running'(t) {
    const data = tree(6);
    const graph = t.watch(await t.still(data, (graph) => graph.warmupTicks(100))).cooldownTicks(6);
    // While nodes move, the peer picks from an old picture.
    graph.onNodeHover(null).onLinkHover(null);
    watchPage(t);
    const { x, y } = data.nodes[5];
    await t.drag(graph, { x, y }, { x: x + 1, y }, { x: x + 15, y: y + 10 }, { x: x + 25, y: y - 10 });
    t.noteData(data);
    await t.input('move', 700, 500);
    await t.frames(10);
    t.noteData(data);
  },

  async 'a short drag is a click, and pins stay'(t) {
    const data = pair();
    data.nodes[0].fx = null;
    data.nodes[1].fy = 0;
    const graph = t.watch(await t.still(data)).onBackgroundClick(null);
    await t.drag(graph, { x: -40, y: 0 }, { x: -38.5, y: 0 });
    await t.drag(graph, { x: 40, y: 0 }, { x: 41, y: 0 }, { x: 41, y: 20 });
    t.noteData(data);
  },

  async 'pans, the wheel, and their predicates'(t) {
    const graph = t.watch(await t.still());
    const pan = async () => {
      await t.input('move', 200, 40);
      await t.input('down');
      await t.input('move', 230, 50);
      await t.input('up');
      await t.input('wheel', 0, -20);
      await t.rest();
    };
    await pan();
    graph.enablePanInteraction((event) => (t.note('pan?', event), event.ctrlKey));
    graph.enableZoomInteraction((event) => (t.note('zoom?', event), event.ctrlKey));
    await pan();
    await t.input('keyDown', 'Control');
    await pan();
    await t.input('keyUp', 'Control');
    t.notePicture();
  },

  async 'with dragging off, and with the pointer off'(t) {
    const data = pair();
    const graph = t.watch(await t.still(data)).enableNodeDrag(false);
    await t.drag(graph, data.nodes[0], { x: -40, y: 20 });
    await t.input('move', 200, 20);
    await t.rest(graph.enablePointerInteraction(false));
    await t.click(graph, data.nodes[0]);
  },

  async 'the wheel reaches a paused graph'(t) {
    const graph = await t.still();
    graph.pauseAnimation().onZoom(() => graph.resumeAnimation());
    await t.input('move', 200, 40);
    await t.input('wheel', 0, -200);
    await t.rest();
    t.notePicture();
  },

  async 'the hover stays under a card, and ends beside the canvas'(t) {
    const graph = t.watch(await t.still());
    const card = document.body.appendChild(document.createElement('div'));
    t.afterwards(() => card.remove());
    card.style.cssText = 'position: absolute; left: 125px; top: 100px; width: 100px; height: 100px';
    await t.moveTo(graph, { x: -40, y: 0 });
    await t.input('move', 150, 120);
    t.note('label', labelOf(t).checkVisibility());
    await t.input('move', 600, 120);
  },

  async 'a tap clicks, and the node stays hovered'(t) {
    const graph = t.watch(await t.still(), ['onNodeHover', 'onNodeClick', 'onBackgroundClick']);
    await t.input('tap', 120, 150);
    t.note('tapped', graph.graphData().nodes[0].fx);
    await t.input('tap', 200, 40);
  },

  async 'a painter alone does not widen a node, and an area painter does'(t) {
    const draw = (node, ctx) => ctx.fillRect(node.x - 20, node.y + 10, 40, 20);
    const graph = await t.still(pair(), (graph) => graph.nodeCanvasObject(draw));
    t.watch(graph, ['onNodeHover']);
    await t.moveTo(graph, { x: -30, y: 20 });
    t.note('with an area');
    graph.nodePointerAreaPaint((node, color, ctx) => draw(node, Object.assign(ctx, { fillStyle: color })));
    await t.rest(graph.nodeRelSize(4));
  },

  async "labels: their place, the page's CSS, HTML, an element and JSX"(t) {
    const style = document.head.appendChild(document.createElement('style'));
    t.afterwards(() => style.remove());
    style.textContent = '* { padding: 0 } .force-graph-container .float-tooltip-kap { max-width: 700px }';
    const data = pair();
    data.nodes[1].y = 60;
    const graph = await t.still(data);
    const element = t.container.appendChild(Object.assign(document.createElement('b'), { textContent: 'Kept' }));
    const look = { fontSize: 20, opacity: 0.5 };
    const labels = ['name', () => 'word '.repeat(18), () => 'A &amp; <b>B</b>', () => element];
    labels.push(({ name }) => h('div', null, h('i', { className: 'name', style: look }, name), 'text'));
    for (const [i, label] of labels.entries()) {
      await t.moveTo(graph.nodeLabel(label), data.nodes[i % 2]);
      await t.until(() => labelOf(t).checkVisibility());
      // The peer wraps a copied element in a `body`, whose margin shows.
      if (labelOf(t).textContent !== 'Kept') noteLabel(t);
      await t.moveTo(graph, BACKGROUND);
      t.note('hidden', labelOf(t).checkVisibility(), element.parentNode === t.container);
    }
  },
};
