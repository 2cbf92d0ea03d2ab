import { expect } from '@open-wc/testing';
import { traceLayout } from '../../../src/layout/trace/index.ts';
import { create, mount, onPage, part, pickAt, pixelAt, record, urlOf } from '../../support/graph.js';
import { keyboard, mouse } from '../../support/input.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const traces = () => [
  { name: 'first', color: 'red', width: 6, hops: ['a', 'b', 'c'] },
  { name: 'second', color: 'blue', width: 6, hops: ['a', 'b', '*'] },
];
const between = ({ source, target }, dx = 0) => ({ x: (source.x + target.x) / 2 + dx, y: (source.y + target.y) / 2 });
const idsOf = (graph) => graph.nodes.map(({ id }) => id);

describe('traces on the element', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('stand where traceLayout puts them', async () => {
    const traceOptions = { nodeId: (hop) => hop, horizontal: true, traceWidth: 2, nodeSize: [30, 12], levelMargin: 9 };
    const graph = await mount({ traces: traces(), traceOptions });
    const expected = traceLayout(traces(), traceOptions).nodes.map(({ id, bounds }) => [id, bounds.cx, bounds.cy]);
    expect(graph.nodes.map(({ id, x, y }) => [id, x, y])).to.eql(expected);
  });

  it('draw ribbons side by side, gradient nodes and dashed unknown stretches', async () => {
    const graph = await mount({ traces: traces() });
    const [shared, , , unknown] = graph.links;
    expect([-3, 3].map((dx) => pixelAt(graph, between(shared, dx)))).to.eql([RED, BLUE]);
    const { x, y } = graph.getNode('a');
    expect([-8.7, 0, 8.7].map((dx) => pixelAt(graph, { x: x + dx, y }))).to.eql([RED, [255, 255, 255, 255], BLUE]);

    graph.traces = [{ color: 'blue', hops: ['a', 'b', null] }];
    await graph.whenSettled();
    const alphasAlong = (link) =>
      new Set(Array.from({ length: 20 }, (_, i) => pixelAt(graph, { x: link.source.x, y: link.source.y + 15 + i })[3]));
    expect([unknown.defined, ...graph.links.map((link) => alphasAlong(link).has(0))]).to.eql([false, false, true]);
  });

  it('are picked ribbon by ribbon, with tooltips, clicks and the keyboard', async () => {
    const given = traces();
    const graph = await mount({ traces: given });
    const [links, nodes] = [record(graph, 'link-click'), record(graph, 'node-click')];
    const shared = graph.links[0];
    for (const dx of [-3, 3]) await mouse.click(onPage(graph, between(shared, dx)));
    expect(links.map(({ link }) => [link.trace, link.hops])).to.eql(given.map((trace) => [trace, ['a', 'b']]));
    expect(part(graph, 'tooltip').textContent).to.equal('second');
    expect(pickAt(graph, between(shared, 9))).to.be.null;

    await mouse.click(onPage(graph, graph.getNode('b')));
    expect(part(graph, 'tooltip').textContent).to.equal('b');
    expect(nodes[0].node).to.deep.include({ level: 1, traceIndexes: [0, 1], hops: ['b', 'b'], defined: true });
    await keyboard.press('ArrowUp');
    await graph.whenSettled();
    await keyboard.press('Enter');
    expect(nodes).to.have.length(2);
  });

  it('keep their ribbons on a node that is dragged', async () => {
    const graph = await mount({ traces: [{ color: 'red', hops: ['a', 'b'] }], cooldownTicks: 3 });
    const node = graph.getNode('b');
    await mouse.drag(onPage(graph, node), onPage(graph, { x: node.x + 30, y: node.y }));
    await graph.whenSettled();
    expect(node.x).to.be.closeTo(30, 1);
    expect(pixelAt(graph, between(graph.links[0]))).to.eql(RED);
  });

  it('come from JSON in src, with ids from a field and a node for each visit', async () => {
    const hops = [{ ip: 1, name: 'home' }, { ip: null }, { ip: 2 }, { ip: 1 }];
    const graph = await mount({ src: urlOf(JSON.stringify({ traces: [{ hops }] })) }, { 'node-id': 'ip' });
    expect(graph.nodes.map(({ name, defined }) => [name, defined])).to.eql([['home', true], [undefined, false], ['2', true], ['1', true]]); // prettier-ignore
    expect([new Set(graph.nodes.map(({ ip }) => ip)).size, graph.getNode(1).name]).to.eql([4, 'home']);
  });

  it('give way to later data, and to the earlier data when they are unset', async () => {
    const data = { nodes: [{ id: 'x', color: 'red' }] };
    const graph = await mount({ traces: traces(), cooldownTicks: 0 });
    await Object.assign(graph, { data }).whenSettled();
    await Object.assign(graph, { traceOptions: { horizontal: true } }).whenSettled();
    expect([idsOf(graph), pixelAt(graph, graph.nodes[0])]).to.eql([['x'], RED]);
    await Object.assign(graph, { traces: [{ hops: ['p'] }] }).whenSettled();
    expect(idsOf(graph)).to.eql(['p']);
    await Object.assign(graph, { traces: null }).whenSettled();
    expect(idsOf(graph)).to.eql(['x']);
  });

  it('give way to data that is set while their code still loads', async () => {
    const graph = create({ traces: traces() });
    expect(graph.nodes).to.eql([]);
    await Object.assign(graph, { data: { nodes: [{ id: 'later' }] } }).whenSettled();
    expect(idsOf(graph)).to.eql(['later']);
  });

  it('name an invalid trace, and keep the last good picture', async () => {
    const graph = await mount({ traces: traces() });
    const errors = record(graph, 'graph-error');
    graph.traces = [{ hops: [] }, { hop: [] }];
    const failure = await graph.whenSettled().catch((error) => error);
    expect(errors).to.eql([{ code: 'invalid-traces', message: failure.message }]);
    expect(failure.message).to.contain('traces[1].hops');
    expect(pickAt(graph, between(graph.links[0], -3)).link.name).to.equal('first');
  });

  it('recover when an invalid option is mended', async () => {
    const graph = create({ traces: traces(), traceOptions: { levelMargin: -1 } });
    const errors = record(graph, 'graph-error');
    await graph.whenSettled().catch(() => {});
    await Object.assign(graph, { traceOptions: {} }).whenSettled();
    expect([errors.length, graph.nodes.length]).to.eql([1, 4]);
  });
});
