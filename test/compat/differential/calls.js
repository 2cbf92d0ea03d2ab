// Programs that only call the API.

import { forceCollide, forceLink, forceX } from 'd3-force';
import { pair, tree } from './recorder.js';

const FRAME = ['onRenderFramePre', 'onRenderFramePost', 'onEngineTick', 'onEngineStop'];

export default {
  async 'a layout: callbacks, and what is written when'(t) {
    const data = tree(30);
    const graph = t.watch(t.create()).nodeAutoColorBy('group').cooldownTicks(40).graphData(data);
    await Promise.resolve();
    t.noteData(data);
    for (const count of [1, 1, 45]) {
      await t.frames(count);
      t.noteData(data);
    }
    t.note(
      'box',
      graph.getGraphBbox(),
      graph.getGraphBbox((node, i) => i > 20),
      graph.getGraphBbox(() => false),
    );
    t.notePicture();
  },

  async 'the order within a frame'(t) {
    const graph = await t.still();
    graph.nodeCanvasObject((node) => t.note('node', node)).linkCanvasObject((link) => t.note('link', link));
    t.watch(graph, FRAME).cooldownTicks(2).d3ReheatSimulation();
    await t.frames(6);
  },

  async 'an empty graph ticks and stops'(t) {
    const graph = t.watch(t.create()).cooldownTicks(2);
    await t.frames(5);
    t.note('box', graph.getGraphBbox(), graph.zoomToFit() === graph);
  },

  async 'its own link force, given new links at once'(t) {
    const data = tree(5);
    const graph = t.create().d3Force('link', forceLink().distance(60)).graphData(data);
    await t.frames(3);
    data.nodes.push({ id: 5 });
    data.links.push({ source: 0, target: 5 });
    graph.graphData(data).d3Force('link').links(data.links);
    await t.frames(10);
    t.noteData(data);
  },

  async 'some of the links for the built-in force'(t) {
    const data = tree(12);
    const graph = t.create().linkDirectionalArrowLength(5).graphData(data);
    await t.frames(2);
    graph.d3Force('link').links(data.links.filter((_, i) => i % 2));
    await t.frames(20);
    t.noteData({ nodes: data.nodes, links: [] });
    t.notePicture();
  },

  async 'd3Force with undefined, with null, and called by hand'(t) {
    const data = tree(8);
    const graph = t.create().graphData(data);
    t.note('getter', graph.d3Force('charge', undefined) === graph.d3Force('charge'), graph.d3Force('none'));
    await t.frames(3);
    graph.d3Force('center', null).d3Force('link')(0.5);
    t.note('settings', graph.d3Force('charge').strength()(), graph.d3Force('charge').theta(), graph.d3Force('center'));
    await t.frames(3);
    t.noteData(data);
  },

  async 'no link force'(t) {
    const data = tree(5);
    t.create().d3Force('link', null).graphData(data);
    await t.frames(5);
    t.noteData(data);
    t.notePicture();
  },

  async 'ends and order changed in place'(t) {
    const data = pair();
    data.nodes.push({ id: 'c', x: 42, y: 2, color: 'red', val: 9 }, { id: 'd', x: 0, y: 60 });
    const graph = await t.still(data, (graph) => graph.linkWidth(6).linkColor(() => 'blue'));
    data.links[0].target = data.nodes[3];
    data.nodes.reverse();
    await t.frames(1, graph.nodeRelSize(8));
    t.notePicture();
    await t.frames(10, graph.cooldownTicks(10).d3ReheatSimulation());
    t.noteData(data, 'index');
  },

  async 'repeated ids, new objects with known ids, and an end that is no node'(t) {
    const graph = await t.still(tree(4), (graph) => graph.linkWidth(5));
    const data = tree(4);
    data.nodes.push({ id: 2 });
    await t.frames(8, graph.cooldownTicks(5).graphData(data));
    t.noteData(data);
    const cursor = { x: 70, y: 50 };
    data.links.push({ source: data.nodes[0], target: cursor });
    await t.frames(2, graph.cooldownTicks(0).graphData(data));
    cursor.y = -50;
    await t.frames(1, graph.nodeRelSize(5));
    t.notePicture();
  },

  async 'other key fields'(t) {
    const data = { nodes: [{ key: 1 }, { key: 2 }], links: [{ from: 1, to: 2 }] };
    await t.frames(3, t.create().graphData(data).nodeId('key').linkSource('from').linkTarget('to'));
    t.note('link', data.links[0].from, data.links[0].source === data.nodes[0], data.nodes[1].x);
  },

  async 'a pin takes effect with the next tick'(t) {
    const data = pair();
    const graph = await t.still(data);
    data.nodes[0].fx = 10;
    await t.frames(2, graph.nodeRelSize(6));
    t.noteData(data);
    await t.frames(2, graph.cooldownTicks(1).d3ReheatSimulation());
    t.noteData(data);
  },

  async 'the warm-up ends before the first frame'(t) {
    const data = tree(40);
    const graph = t.create().graphData(data).warmupTicks(200).cooldownTicks(0).d3Force('collide', forceCollide(15));
    await t.frames(1);
    t.noteView(graph.zoomToFit());
    graph.warmupTicks(Infinity).d3AlphaMin(0.05).cooldownTicks(Infinity).d3Force('x', forceX(30));
    t.watch(graph).graphData(data);
    await t.frames(3);
    t.noteData(data);
  },

  async 'glides: with new data, combined, and not cancelled'(t) {
    const graph = t.watch(t.create()).cooldownTicks(1).graphData(tree(9)).zoom(5, 300);
    await t.frames(25);
    graph.centerAt(20, undefined, 100).zoom(2, 150);
    await t.frames(3);
    graph.zoom(9).zoom(9);
    await t.frames(10);
    t.noteView(graph);
  },

  async 'limits apply from the next zoom'(t) {
    const graph = t.watch(await t.still());
    await t.frames(2, graph.maxZoom(1.5));
    t.noteView(graph.centerAt(3, 4));
    t.noteView(graph.zoom(7));
    t.noteView(graph.minZoom(1.2).zoomToFit(0, 500));
    t.noteView(graph.width(200));
    t.note('transform', { ...t.canvas.__zoom });
  },

  async '_destructor, then attached again'(t) {
    const graph = (await t.still()).centerAt(9, 9);
    graph._destructor();
    t.note('data', graph.graphData());
    const data = tree(6);
    t.watch(graph)(t.container).cooldownTicks(3).graphData(data);
    await t.frames(6);
    t.noteData(data);
    t.notePicture();
  },

  async 'a pause: from a frame it is ignored, and a resume runs a frame'(t) {
    const graph = t.watch(t.create()).cooldownTicks(2).graphData(tree(3));
    await t.frames(
      5,
      graph.onEngineStop(() => graph.pauseAnimation()),
    );
    await t.frames(1, graph.d3ReheatSimulation());
    await t.frames(3, graph.pauseAnimation());
    t.note('paused');
    graph
      .nodeColor(() => 'red')
      .resumeAnimation()
      .pauseAnimation();
    t.notePicture();
  },

  async 'every DAG mode, and back'(t) {
    const data = tree(10);
    data.links.push({ source: 0, target: 9 });
    const graph = t
      .create()
      .cooldownTicks(4)
      .dagNodeFilter(({ id }) => id !== 1)
      .graphData(data);
    for (const mode of ['td', 'lr', 'radialout', 'bu', 'rl', 'radialin', 'td', null]) {
      await t.frames(6, graph.dagMode(mode).dagLevelDistance(mode === 'bu' ? 25 : null));
      t.noteData(data);
    }
    data.links.push({ source: 7, target: 0 }, { source: 2, target: 2 });
    await t.frames(
      2,
      graph
        .dagNodeFilter(() => true)
        .dagMode('td')
        .onDagError(t.spy('cycle'))
        .graphData(data),
    );
  },

  async 'control points are current when a painter runs'(t) {
    const data = tree(4);
    data.links.push({ source: 2, target: 2 });
    const graph = t.create().cooldownTicks(3).linkSelfCurveRotation(30).graphData(data);
    graph.linkCurvature(({ index }) => index / 4).linkCanvasObjectMode(() => 'after');
    await t.frames(
      5,
      graph.linkCanvasObject((link) => t.note('points', link.__controlPoints)),
    );
    t.notePicture();
  },

  async 'what a painter leaves in the context'(t) {
    const see = (label, ctx) => t.note(label, ctx.font, ctx.globalAlpha, ctx.lineWidth);
    const graph = await t.still();
    graph
      .nodeRelSize(12)
      .onRenderFramePre((ctx) => (see('pre', ctx), (ctx.font = '20px serif')))
      .linkCanvasObjectMode(() => 'after')
      .linkCanvasObject((link, ctx) => (see('link', ctx), (ctx.font = '30px serif')))
      .nodeCanvasObjectMode(() => 'before')
      .nodeCanvasObject((node, ctx) => (see('node', ctx), (ctx.globalAlpha = 0.3)))
      .onRenderFramePost((ctx) => (see('post', ctx), (ctx.lineWidth = 7)));
    await t.frames(2);
    await t.frames(2, graph.zoom(2.5));
    t.notePicture();
  },

  async 'gradients, indices, negative sizes, and strings as fields'(t) {
    const data = tree(9);
    data.nodes[4].val = -3;
    const graph = await t.still(data, (graph) => graph.warmupTicks(50).nodeRelSize(7));
    const gradient = t.canvas.getContext('2d').createLinearGradient(-60, 0, 60, 0);
    ['red', 'lime'].forEach((color, i) => gradient.addColorStop(i, color));
    graph.nodeColor(() => gradient).nodeVisibility((node, i, nodes) => i < nodes.length - 1);
    graph.linkVisibility((link, i) => i !== 1).linkWidth((link, i) => 1 + 2 * i);
    await t.frames(
      2,
      graph.linkColor((link, i) => (i % 2 ? 'red' : 'blue')),
    );
    t.notePicture();
    graph.nodeColor('red').linkColor('red').linkWidth('9').nodeCanvasObjectMode('replace');
    await t.frames(2, graph.nodeCanvasObject(t.spy('painter')));
    t.notePicture();
  },

  async 'its size in a narrow flex parent, hidden, and outside the document'(t) {
    const parent = document.body.appendChild(document.createElement('div'));
    t.afterwards(() => parent.remove());
    parent.style.cssText = 'display: flex; width: 300px';
    parent.append(t.container);
    const graph = await t.still(pair(), (graph) => graph.width(600));
    const { firstChild } = t.container;
    t.note(
      'sizes',
      [t.container, firstChild, t.canvas].map((box) => [box.localName, box.offsetWidth, box.offsetHeight]),
    );
    parent.style.display = 'none';
    await t.frames(2, graph.height(200));
    t.notePicture();
    t.container.remove();
    await t.frames(2, graph.nodeRelSize(9));
    t.notePicture();
  },

  async "in an iframe's document"(t) {
    const frame = t.container.appendChild(document.createElement('iframe'));
    const { body } = frame.contentDocument;
    // The iframe's window has a clock of its own.
    for (const name of ['requestAnimationFrame', 'cancelAnimationFrame']) frame.contentWindow[name] = window[name];
    const data = tree(5);
    const graph = new t.ForceGraph(body).width(200).height(100).cooldownTicks(4).graphData(data);
    t.afterwards(() => graph._destructor());
    await t.frames(6);
    t.noteData(data);
    t.notePicture(body.querySelector('canvas'));
  },
};
