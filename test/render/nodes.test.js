import { expect } from '@open-wc/testing';
import { pipelineOf } from '../../src/element/option-host.ts';
import { mountStill, pickAt, pixelAt, record } from '../support/graph.js';
import { PEER_CONVENTIONS } from '../../src/compat/conventions.ts';

const RED = [255, 0, 0, 255];
const EMPTY = [0, 0, 0, 0];
/** Nodes 60 apart on the x axis, with these fields. */
const row = (...fields) => ({ nodes: fields.map((own, id) => ({ id, x: 60 * id - 150, y: 0, ...own })) });
const colors = (graph) => graph.nodes.map((node) => pixelAt(graph, node));

function drawnRadius(graph, { x }) {
  let radius = 0;
  while (pixelAt(graph, { x, y: radius })[3] > 127) radius++;
  return radius;
}

describe('nodes', () => {
  it('have an area in proportion to their value, and are hit just so far', async () => {
    const graph = await mountStill({ data: row({}, { val: 4 }, { val: '25' }, { val: 0 }) });
    expect(graph.nodes.map((node) => drawnRadius(graph, node))).to.eql([4, 8, 20, 4]);
    expect(pickAt(graph, { x: -30, y: 19 }).node.id).to.equal(2);
    expect(pickAt(graph, { x: -30, y: 21 })).to.be.null;
    await Object.assign(graph, { nodeRelSize: 3, nodeVal: ({ id }) => (id + 2) ** 2 }).whenSettled();
    expect(graph.nodes.map((node) => drawnRadius(graph, node))).to.eql([6, 9, 12, 15]);
    graph.setAttribute('node-val', '9');
    await graph.whenSettled();
    expect(graph.nodes.map((node) => drawnRadius(graph, node))).to.eql([9, 9, 9, 9]);
  });

  it('take a colour as CSS, a number, an array or a custom property', async () => {
    const given = ['red', 'hsl(0 100% 50%)', 0xff0000, [255, 0, 0], 'var(--brand)', 0];
    const graph = await mountStill({ data: row(...given.map((color) => ({ color }))) }, { style: '--brand: #f00' });
    expect(colors(graph)).to.eql([RED, RED, RED, RED, RED, [0, 0, 0, 255]]);
  });

  it('read a string as a field where a record has it, and otherwise as a colour', async () => {
    const graph = await mountStill({ data: row({}, {}), nodeColor: 'tan' });
    expect(colors(graph)).to.eql(Array(2).fill([210, 180, 140, 255]));
    graph.data = row({}, { tan: 'red' });
    await graph.whenSettled();
    expect(colors(graph)).to.eql([[66, 114, 215, 255], RED]);
  });

  it('take the default for what is no colour, with one warning', async () => {
    const graph = await mountStill({ data: row({}) });
    const warnings = record(graph, 'graph-warning');
    graph.data = row({}, { color: 'reddish' }, { color: -1 });
    await graph.whenSettled();
    expect(new Set(colors(graph).map(String)).size).to.equal(1);
    expect(warnings.map(({ code }) => code)).to.eql(['invalid-color']);
    expect(warnings[0].message).to.include('nodes[1] is "reddish"');
  });

  it('get one colour for each category, which stays when the data changes and yields to their own', async () => {
    const data = row({ team: 'a' }, { team: 0 }, { team: 'a' }, { team: 'a', color: 'red' });
    const graph = await mountStill({ data, nodeAutoColorBy: 'team' });
    const [a, zero, again, own] = colors(graph);
    expect([again, own]).to.eql([a, RED]);
    expect(zero).not.to.eql(a);
    graph.data = row({ team: 0 }, { team: 'a' });
    await graph.whenSettled();
    expect(colors(graph)).to.eql([zero, a]);
  });

  it('are neither drawn nor hit while hidden, and nor are their links', async () => {
    const data = { ...row({ shown: true }, { shown: false }), links: [{ source: 0, target: 1, color: 'red' }] };
    const graph = await mountStill({ data, nodeVisibility: 'shown' });
    for (const point of [graph.nodes[1], { x: -120, y: 0 }]) {
      expect([pixelAt(graph, point), pickAt(graph, point)]).to.eql([EMPTY, null]);
    }
    expect(pickAt(graph, graph.nodes[0]).node.id).to.equal(0);
  });

  it('lie over one another in the order of the data', async () => {
    const graph = await mountStill({ data: row({ x: 0, color: 'blue' }, { x: 1, color: 'red' }) });
    expect(pixelAt(graph, { x: 0, y: 0 })).to.eql(RED);
    expect(pickAt(graph, { x: 0, y: 0 }).node.id).to.equal(1);
  });
});

describe('refinements', () => {
  async function switchOff(graph) {
    const { style } = pipelineOf(graph);
    style.conventions = PEER_CONVENTIONS;
    style.invalidate();
    await graph.whenSettled();
  }

  it('keep a far node large enough to show its colour', async () => {
    const graph = await mountStill({ data: row({ x: 25, y: 25, color: 'red' }) });
    await graph.zoom(0.02).whenSettled();
    expect(colors(graph)).to.eql([RED]);
    await switchOff(graph);
    expect(colors(graph)[0][3]).to.be.below(40);
  });

  it('give a node a darker rim inside its outline', async () => {
    const graph = await mountStill({ data: row({ x: 0.5, val: 25, color: 'red' }) });
    expect(pixelAt(graph, { x: 0, y: 18 })[0]).to.be.above(245);
    expect(pixelAt(graph, { x: 0, y: 19 })[0]).to.be.below(215);
    await switchOff(graph);
    expect(pixelAt(graph, { x: 0, y: 19 })[0]).to.equal(255);
  });

  it('fade dense links of the default colour, but not those with a colour of their own', async () => {
    const ring = Array.from({ length: 40 }, (_, id) => ({ id, x: 40 * Math.cos(id), y: 40 * Math.sin(id) }));
    const far = [0.5, 20.5].flatMap((y) => [100, 180].map((x) => ({ id: `${x} ${y}`, x, y })));
    const links = ring.flatMap((source) => ring.slice(0, source.id).map((target) => ({ source, target })));
    links.push({ source: far[0], target: far[1] }, { source: far[2], target: far[3], color: 'red' });
    const graph = await mountStill({ data: { nodes: [...ring, ...far], links } });
    const faded = pixelAt(graph, { x: 140, y: 0 })[3];
    expect(pixelAt(graph, { x: 140, y: 20 })).to.eql(RED);
    await switchOff(graph);
    expect(faded / pixelAt(graph, { x: 140, y: 0 })[3]).to.be.within(0.15, 0.6);
  });
});
