import { expect } from '@open-wc/testing';
import { randomTree } from '../../demo/generators.js';
import { distance } from '../layout/helpers.js';
import { create, mount, mountStill, pixelAt, positions, record, urlOf } from '../support/graph.js';
import { skipAnimations } from '../support/input.js';

const triangle = () => ({
  nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
  links: [
    { source: 'a', target: 'b' },
    { source: 'b', target: 'c' },
    { source: 'c', target: 'a' },
  ],
});
const ends = (graph) => graph.links.map(({ source, target }) => [source.id, target.id]);

function deepFreeze(value) {
  Object.values(value).forEach((inner) => typeof inner === 'object' && deepFreeze(inner));
  return Object.freeze(value);
}

function readOnly(value) {
  const refuse = () => expect.fail('the element wrote to the data');
  return new Proxy(value, {
    get: (target, key) => (typeof target[key] === 'object' ? readOnly(target[key]) : target[key]),
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
  });
}

describe('data', () => {
  skipAnimations();

  for (const [name, wrap] of Object.entries({ frozen: deepFreeze, proxied: readOnly })) {
    it(`takes ${name} data and leaves it as it was`, async () => {
      const data = wrap(triangle());
      const graph = await mount({ data, nodeAutoColorBy: 'id' });
      expect(distance(graph.getNode('a'), graph.getNode('b'))).to.be.within(25, 45);
      expect(JSON.stringify(data)).to.equal(JSON.stringify(triangle()));
    });
  }

  it('takes edges for links, other field names, and links alone', async () => {
    const graph = await mount(
      { data: { edges: [{ from: 'x', to: 'y' }] } },
      { 'node-id': 'key', 'link-source': 'from', 'link-target': 'to' },
    );
    expect(graph.nodes.map(({ key }) => key)).to.eql(['x', 'y']);
    expect(graph.links[0].target).to.equal(graph.getNode('y'));
  });

  it('has the live nodes as soon as the data is set, and tells of the load', async () => {
    const graph = create();
    const loads = record(graph, 'graph-load');
    graph.data = triangle();
    expect(graph.getNode('c')).to.include.keys('x', 'y', 'vx', 'vy', 'fx', 'fy', 'index');
    await graph.whenSettled();
    expect(loads).to.eql([{ nodeCount: 3, linkCount: 3 }]);
  });

  it('follows the ids when cloned nodes come with the old link objects', async () => {
    const graph = await mount({ data: triangle() });
    const [a] = graph.nodes;
    graph.data = { nodes: graph.nodes.map((node) => ({ ...node, seen: true })), links: graph.links };
    expect(graph.links[0].source).to.equal(a).and.include({ seen: true });
    expect(ends(graph)).to.eql(triangle().links.map(Object.values));
  });

  it('moves nothing for equal data, another order, or an equal accessor', async () => {
    const graph = await mount({ data: triangle(), nodeVal: () => 2 });
    const [before, view, ticks] = [positions(graph), graph.zoom(), record(graph, 'engine-tick')];
    await Object.assign(graph, { data: triangle(), nodeVal: () => 2 }).whenSettled();
    expect([positions(graph), graph.zoom()]).to.eql([before, view]);
    graph.data = { nodes: triangle().nodes.reverse(), links: triangle().links.reverse() };
    await graph.whenSettled();
    expect([positions(graph).reverse(), ticks]).to.eql([before, []]);
  });

  it('only repaints when one colour changes', async () => {
    const graph = await mount({ data: triangle() });
    const [before, ticks] = [positions(graph), record(graph, 'engine-tick')];
    const data = triangle();
    data.nodes[1].color = '#ff0000';
    await Object.assign(graph, { data }).whenSettled();
    expect([pixelAt(graph, graph.getNode('b')), positions(graph), ticks]).to.eql([[255, 0, 0, 255], before, []]);
  });

  it('draws the rest, with one warning for each kind of fault', async () => {
    const { nodes, links } = triangle();
    const strays = ['p', 'q', 'r', 's'].map((target) => ({ source: 'a', target }));
    const graph = create({ data: { nodes: [...nodes, { id: 'b' }], links: [...links, ...strays] } });
    const warnings = record(graph, 'graph-warning');
    await graph.whenSettled();
    expect([graph.nodes.length, graph.links.length]).to.eql([3, 3]);
    expect(warnings.map(({ code }) => code)).to.eql(['duplicate-id', 'missing-node']);
    expect(warnings[1].message).to.include('(4)').and.include('links[3].target is "p"');
  });

  it('matches 1 with "1", takes 0 and the empty string as ids, and keeps 1 and "1" apart', async () => {
    const nodes = [1, '2', 0, '', 7, '7'].map((id) => ({ id }));
    const pairs = [
      ['1', 2],
      ['0', ''],
      [7, '7'],
    ];
    const graph = await mount({ data: { nodes, links: pairs.map(([source, target]) => ({ source, target })) } });
    expect(ends(graph)).to.eql([
      [1, '2'],
      [0, ''],
      [7, '7'],
    ]);
  });

  it('reads numeric text, and gives other non-numbers the default with a warning', async () => {
    const nodes = [
      { id: 1, fx: '50', fy: '0', val: '25' },
      { id: 2, x: NaN, y: Infinity, val: 'big' },
      { id: 3, fx: 'left', x: 1e300, val: -Infinity },
    ];
    const graph = create({ data: { nodes, links: [{ source: 1, target: 2 }] } });
    const warnings = record(graph, 'graph-warning');
    await graph.whenSettled();
    expect(graph.getGraphBbox(({ id }) => id === 1)).to.eql({ x: [30, 70], y: [-20, 20] });
    const { x } = graph.getGraphBbox(({ id }) => id === 2);
    expect(x[1] - x[0]).to.be.closeTo(8, 1e-6);
    expect(positions(graph).flat().every(Number.isFinite)).to.be.true;
    expect(warnings.map(({ code }) => code)).to.eql(['invalid-number', 'invalid-number']);
  });

  it('keeps a field called __proto__ as a field', async () => {
    const data = () => JSON.parse('{ "nodes": [{ "id": "__proto__", "__proto__": { "val": 99 } }] }');
    const graph = await mount({ data: data() });
    graph.data = data();
    expect(Object.getPrototypeOf(graph.getNode('__proto__'))).to.equal(Object.prototype);
    expect(Object.keys(graph.nodes[0])).to.include('__proto__');
  });

  for (const [data, words] of [
    ['a,b', 'must be an object'],
    [[{ id: 1 }], 'is an array'],
    [{ vertices: [] }, '"vertices"'],
    [{ nodes: { a: {} } }, 'nodes must be an array'],
    [{ nodes: [{ id: 1 }, null] }, 'nodes[1]'],
    [{ nodes: [{ id: 1 }], links: [{ from: 1, to: 1 }] }, 'link-source'],
    [{ nodes: [{ name: 'x' }], links: [{ source: 'x', target: 'x' }] }, 'node-id'],
  ]) {
    it(`keeps the last good graph when given ${JSON.stringify(data)}`, async () => {
      const graph = await mount({ data: triangle() });
      const [before, errors] = [positions(graph), record(graph, 'graph-error')];
      graph.data = data;
      const failure = await graph.whenSettled().catch((error) => error);
      expect(failure.message).to.include(words);
      expect(errors).to.eql([{ code: 'invalid-data', message: failure.message }]);
      expect(positions(graph)).to.eql(before);
      await Object.assign(graph, { data: triangle() }).whenSettled();
    });
  }

  it('shows the file again when the same src is set after other data', async () => {
    const src = urlOf(JSON.stringify(triangle()));
    const graph = await mount({ src });
    await Object.assign(graph, { data: randomTree(5) }).whenSettled();
    await Object.assign(graph, { src }).whenSettled();
    expect(graph.nodes.map(({ id }) => id)).to.eql(['a', 'b', 'c']);
  });

  it('gives equal lists and dates one auto-colour', async () => {
    const kinds = [['x', 'y'], ['x', 'y'], new Date(0), new Date(0)];
    const nodes = kinds.map((kind, id) => ({ id, kind, x: 40 * id, y: 0 }));
    const graph = await mountStill({ data: { nodes }, nodeAutoColorBy: 'kind' });
    const [a, b, c, d] = nodes.map((node) => pixelAt(graph, node).join());
    expect([a === b, c === d, a === c]).to.eql([true, true, false]);
  });

  it('empties when the data is taken away', async () => {
    const graph = await mountStill({ data: { nodes: [{ id: 1, x: 0, y: 0 }] } });
    await Object.assign(graph, { data: undefined }).whenSettled();
    expect([graph.nodes, pixelAt(graph, { x: 0, y: 0 })[3], graph.getGraphBbox()]).to.eql([[], 0, null]);
  });
});

describe('data in motion', () => {
  it('starts a new node beside its neighbour, and reheats gently', async () => {
    const data = randomTree(60);
    const graph = await mount({ data });
    const [before, ticks] = [positions(graph), record(graph, 'engine-tick')];
    graph.data = { nodes: [...data.nodes, { id: 'new' }], links: [...data.links, { source: 'new', target: 59 }] };
    expect(positions(graph).slice(0, 60)).to.eql(before);
    expect(distance(graph.getNode('new'), graph.getNode(59))).to.be.below(40);
    await graph.whenSettled();
    expect(ticks[0].alpha).to.be.within(0.01, 0.3);
  });
});

describe('patch', () => {
  skipAnimations();

  it('removes, adds and updates', async () => {
    const graph = await mount({ data: triangle() });
    const a = graph.getNode('a');
    graph.patch({
      remove: { nodes: ['c'] },
      add: { nodes: [{ id: 'd' }], links: [{ source: 'd', target: 'a' }] },
      update: { nodes: [{ id: 'a', fx: 5, fy: 6 }], links: [{ source: 'a', target: 'b', name: 'ab' }] },
    });
    await graph.whenSettled();
    expect(ends(graph)).to.eql([
      ['a', 'b'],
      ['d', 'a'],
    ]);
    expect(graph.getNode('a')).to.equal(a).and.include({ x: 5, y: 6 });
    expect([graph.links[0].name, graph.getNode('c')]).to.eql(['ab', undefined]);
  });

  it('does not reheat for an update of fields', async () => {
    const graph = await mount({ data: triangle() });
    const ticks = record(graph, 'engine-tick');
    graph.patch({ update: { nodes: [{ id: 'a', color: '#00ff00' }] } });
    await graph.whenSettled();
    expect([pixelAt(graph, graph.getNode('a')), ticks]).to.eql([[0, 255, 0, 255], []]);
  });

  it('goes on from the last good graph after data that failed', async () => {
    const graph = await mount({ data: triangle() });
    record(graph, 'graph-error');
    Object.assign(graph, { data: 'junk' }).patch({ add: { nodes: [{ id: 'd' }] } });
    await graph.whenSettled();
    expect(graph.nodes).to.have.length(4);
  });

  it('changes nothing when a part has the wrong shape', async () => {
    const graph = await mount({ data: triangle() });
    const errors = record(graph, 'graph-error');
    graph.patch({ remove: { nodes: ['a'] }, add: { links: [5] } });
    await graph.whenSettled();
    expect(graph.nodes).to.have.length(3);
    expect(errors[0].message).to.include('add.links[0]');
  });
});
