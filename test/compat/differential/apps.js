// How open-source apps use the peer. Each program restates calls that were found in their code, on data of our own.

import { forceCenter, forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { pair, tree } from './recorder.js';

function disc(ctx, { x, y }, radius) {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
  ctx.fill();
}

export default {
  async 'Foam: edits its arrays in place, and paints in one batch after the frame'(t) {
    const model = { nodes: [], links: [] };
    let [queue, hovered] = [[], null];
    const graph = t.ForceGraph();
    t.afterwards(() => graph._destructor());
    graph(t.container).width(400).height(300).graphData(model);
    graph.d3Force('x', forceX()).d3Force('y', forceY()).d3Force('collide', forceCollide(graph.nodeRelSize()));
    graph.d3Force(
      'link',
      forceLink().id(({ id }) => id),
    );
    graph
      .linkDirectionalParticles(1)
      .linkDirectionalParticleWidth(0)
      .linkColor(() => ({ toString: () => 'teal' }));
    graph.nodeCanvasObject((node) => queue.push(node)).onNodeHover((node) => t.note('hover', (hovered = node)));
    graph.onRenderFramePost((ctx) => {
      for (const node of queue) disc(ctx, node, node === hovered ? 9 : 4);
      queue = [];
    });
    const show = (count) => {
      const { nodes, links } = tree(count);
      model.nodes.push(...nodes.slice(model.nodes.length));
      model.nodes.splice(count);
      model.links = links;
      graph.graphData(model).d3Force('link').links(model.links);
    };
    await t.frames(2);
    show(8);
    graph.zoom(graph.zoom() * 1.5).cooldownTicks(20);
    graph.onEngineStop(() => graph.onEngineStop(() => {}).zoomToFit(100));
    await t.frames(35);
    for (const count of [12, 6]) await t.frames(25, show(count));
    await t.rest();
    await t.moveTo(graph, model.nodes[0]);
    t.note('queue', queue.length);
    t.noteData(model);
    t.noteView(graph);
    t.notePicture();
  },

  async 'a changeset graph: text nodes whose painter stores the size of their area'(t) {
    const graph = await t.still(pair(), (graph) =>
      graph
        .nodeCanvasObject((node, ctx, scale) => {
          ctx.font = `${30 / scale}px sans-serif`;
          node.size = [ctx.measureText(node.name).width, 30 / scale];
          ctx.fillText(node.name, node.x, node.y + node.size[1]);
        })
        .nodePointerAreaPaint((node, color, ctx) => {
          ctx.fillStyle = color;
          if (node.size) ctx.fillRect(node.x, node.y, ...node.size);
        }),
    );
    await t.rest(graph.nodeRelSize(4));
    await t.click(t.watch(graph), { x: -25, y: 10 });
    t.notePicture();
  },

  async 'a diagram: labels parallel links and loops on their curves'(t) {
    const data = pair();
    data.links = [0.4, -0.4, 0].map((bend) => ({ source: 'a', target: 'b', bend }));
    data.links.push({ source: 'b', target: 'b', bend: 0.6 });
    await t.still(data, (graph) =>
      graph
        .linkCurvature('bend')
        .linkCanvasObjectMode(() => 'after')
        .linkCanvasObject(({ __controlPoints: points, source }, ctx) => {
          const [x, y] = points === null ? [source.x + 40, source.y] : points.slice(-2);
          ctx.fillText('KNOWS', x / 2, y / 2);
        }),
    );
    t.noteData(data);
    t.notePicture();
  },

  async 'a wiki explorer: opens a pop-up, and grows from the clicked node with a force that never rests'(t) {
    const data = pair();
    let popup = null;
    const graph = await t.still(data);
    graph.d3Force('charge', forceManyBody().strength(-80)).d3Force('center', forceCenter().strength(0.01));
    graph
      .d3Force('link', forceLink().distance(60))
      .d3Force('ambient', () => data.nodes.forEach((node) => (node.vx += 0.05)));
    t.listen(document, 'click', () => (popup = null));
    graph.onNodeClick((node, { clientX }) => {
      popup = clientX;
      data.nodes.push({ id: 'c', x: node.x + 5, y: node.y + 5 });
      data.links.push({ source: node.id, target: 'c' });
      graph.warmupTicks(20).cooldownTicks(Infinity).cooldownTime(Infinity);
      graph.graphData({ nodes: [...data.nodes], links: [...data.links] }).centerAt(node.x, node.y, 100);
    });
    await t.click(graph, data.nodes[0]);
    await t.input('move', 700, 500);
    await t.frames(20);
    t.note('pop-up', popup);
    t.noteData(data);
    t.noteView(graph);
  },

  async 'a genealogy site: is set up before it has a container, and pauses while it loads'(t) {
    const graph = t.ForceGraph().width(400).height(300).cooldownTicks(0);
    t.afterwards(() => graph._destructor());
    const more = tree(5);
    graph.onNodeClick(() => graph.pauseAnimation().cooldownTicks(5).graphData(more));
    graph(t.container).graphData(pair());
    await t.rest();
    await t.click(graph, { x: 40, y: 0 });
    await t.frames(4);
    t.noteData(more, '__controlPoints');
    await t.frames(8, graph.resumeAnimation());
    t.noteData(more);
  },

  async 'a citation player: selects with a rectangle, here also to drag the selection'(t) {
    const data = pair();
    const selected = new Set();
    const graph = await t.still(data);
    t.listen(t.container, 'pointerdown', (event) => event.shiftKey && graph.enablePanInteraction(false));
    t.listen(t.container, 'pointerup', ({ offsetX, offsetY }) => {
      const corner = graph.screen2GraphCoords(offsetX, offsetY);
      for (const node of data.nodes) if (node.x < corner.x && node.y < corner.y) selected.add(node);
      graph.enablePanInteraction(true);
    });
    graph.onNodeDrag((dragged, { x, y }) => {
      for (const node of selected) if (node !== dragged) [node.fx, node.fy] = [node.x + x, node.y + y];
    });
    graph.onNodeDragEnd((node) => Object.assign(node, { fx: node.x, fy: node.y })).cooldownTicks(3);
    await t.input('keyDown', 'Shift');
    await t.drag(graph, { x: -70, y: -30 }, { x: 70, y: 30 });
    await t.input('keyUp', 'Shift');
    await t.drag(graph, { x: -40, y: 0 }, { x: -40, y: 15 }, { x: -30, y: 30 });
    t.noteData(data);
    t.noteView(graph);
  },

  async 'a map of similar papers: tunes the link force with accessors, and again from a slider'(t) {
    const data = tree(15);
    const graph = t.create().graphData(data);
    data.links.forEach((link, i) => (link.similarity = 0.2 + i / 20));
    graph
      .d3Force('link')
      .distance(({ similarity }) => 20 / similarity)
      .strength(({ similarity }) => similarity);
    graph
      .d3Force('charge')
      .strength(({ group }) => -10 - 20 * group)
      .distanceMax(120);
    await t.frames(15);
    graph
      .d3Force('link')
      .distance(({ source }) => 10 + 5 * source.group)
      .iterations(2);
    await t.frames(15, graph.d3ReheatSimulation());
    t.noteData(data);
  },

  async 'an overlay: runs a simulation of its own on the same objects'(t) {
    const data = tree(8);
    const own = forceSimulation(data.nodes).force('link', forceLink(data.links).distance(50)).stop();
    const graph = t
      .create()
      .graphData(data)
      .onEngineTick(() => graph.d3Force('link').links(data.links));
    for (let i = 0; i < 8; i++) await t.frames(1, own.tick());
    t.noteData(data);
    t.notePicture();
  },

  async 'a text analysis tool: saves the data without private fields, and loads it again'(t) {
    const data = tree(7);
    const graph = await t.still(data, (graph) => graph.warmupTicks(30).linkCurvature(0.25));
    for (const link of data.links) Object.assign(link, { source: link.source.id, target: link.target.id });
    const saved = JSON.stringify(data, (key, value) => (/^(__|index|v[xy])/.test(key) ? undefined : value));
    const loaded = JSON.parse(saved);
    await t.frames(3, graph.warmupTicks(0).graphData(loaded));
    t.noteData(loaded);
    t.notePicture();
  },

  async 'several apps: colour by __indexColor, clamp on each tick, set the cursor, and export the canvas'(t) {
    const data = tree(12);
    const graph = t.create().backgroundColor('navy').cooldownTicks(20).graphData(data);
    graph.onEngineTick(() => data.nodes.forEach((node) => (node.y = Math.max(-15, Math.min(15, node.y)))));
    graph.nodeColor((node) => node.__indexColor).onNodeHover((node) => (t.canvas.style.cursor = node ? 'help' : ''));
    await t.frames(25);
    await t.rest();
    await t.moveTo(graph, data.nodes[11]);
    const canvas = document.querySelector('.force-graph-container canvas');
    t.note('style', canvas.style.cursor, getComputedStyle(canvas).backgroundColor, canvas.parentElement.className);
    t.notePicture(canvas);
  },

  async 'a legal knowledge map: dims all but the neighbours on hover, filters, and fits what is left'(t) {
    const data = tree(9);
    let near = [];
    const graph = await t.still(data, (graph) => graph.warmupTicks(80).autoPauseRedraw(false));
    graph
      .linkLineDash(({ index }) => (index % 2 ? [5, 4] : null))
      .linkDirectionalArrowLength(6)
      .linkDirectionalArrowRelPos(1);
    graph.nodeCanvasObject((node, ctx) => {
      ctx.globalAlpha = near.length && !near.includes(node) ? 0.15 : 1;
      disc(ctx, node, 6);
      ctx.globalAlpha = 1;
    });
    graph.onNodeHover((node) => {
      near = data.links
        .map(({ source, target }) => [source, target])
        .filter((ends) => ends.includes(node))
        .flat();
    });
    await t.moveTo(graph, data.nodes[1]);
    t.notePicture();
    await t.input('move', 700, 100);
    const passes = ({ id }) => id < 5;
    graph.nodeVisibility(passes).linkVisibility(({ source, target }) => passes(source) && passes(target));
    await t.frames(10, graph.zoomToFit(100, 30, passes));
    t.noteView(graph);
    t.notePicture();
  },
};
