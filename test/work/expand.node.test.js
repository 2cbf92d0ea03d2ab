import { expect } from 'chai';
import fc from 'fast-check';
import { create, failureOf, settled } from '../headless/support.js';
import { graphOf, plain, range, serverOf, shown } from './support.js';

const SOURCES = {
  startNodes: (all, ids) => ({ data: all, startNodes: ids }),
  loadNeighbors: (all, ids) => ({
    data: { nodes: ids.map((id) => ({ id })), links: [] },
    loadNeighbors: serverOf(all),
  }),
};
const sorted = (graph) => Object.values(shown(graph)).map((list) => list.sort().join(' '));

for (const [name, optionsFor] of Object.entries(SOURCES)) {
  describe(`with ${name}`, () => {
    const open = (text, ids) => settled(optionsFor(graphOf(text), ids));

    it('an expansion brings the neighbours with all their links, and doubles none', async () => {
      const graph = await open('a-b a-b b-c c-a c-d d-d', ['a']);
      for (const id of ['a', 'b', 'a']) await graph.expandNode(id);
      expect(sorted(graph)).to.eql(['a b c', 'a-b a-b b-c c-a']);
      await graph.expandNode('c');
      expect(sorted(graph)).to.eql(['a b c d', 'a-b a-b b-c c-a c-d d-d']);
    });

    it('collapsing takes away what only that node brought, however far', async () => {
      const graph = await open('a-b a-s z-s b-c c-d d-b', ['a', 'z']);
      for (const id of 'azbcd') await graph.expandNode(id);
      await graph.collapseNode('a');
      expect([sorted(graph)[0], graph.expandedNodes]).to.eql(['a s z', ['z']]);
      await graph.expandNode('a');
      expect(sorted(graph)[0]).to.equal('a b s z');
    });

    it('a hub gives a few dozen at a time, and says how many are left', async () => {
      const graph = await open(range(100, (i) => `hub-n${i}`).join(' '), ['hub']);
      const counts = [];
      for (let i = 0; i < 4; i++) {
        await graph.expandNode('hub');
        counts.push([shown(graph).nodes.length - 1, />\+(\d+)</.exec(await graph.toSVG())?.[1]]);
      }
      expect(counts).to.eql([
        [36, '64'],
        [72, '28'],
        [100, undefined],
        [100, undefined],
      ]);
    });

    it('the picture has just what the expansions reach, after any series of them', async () => {
      const pairs = fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { maxLength: 18, size: 'max' });
      const check = async (ends, steps) => {
        const all = graphOf(['n0-n1', ...ends.map(([a, b]) => `n${a}-n${b}`)].join(' '));
        const graph = await settled({ ...optionsFor(all, ['n0']), directed: true, cooldownTicks: 0 });
        const expanded = new Set();
        let reached = new Set(['n0']);
        for (const [expands, place] of steps) {
          const id = [...reached][place % reached.size];
          await graph[expands ? 'expandNode' : 'collapseNode'](id);
          expanded[expands ? 'add' : 'delete'](id);
          reached = new Set(['n0']);
          for (const at of reached)
            for (const { source, target } of expanded.has(at) ? all.links : [])
              if (source === at || target === at) reached.add(source).add(target);
          for (const other of expanded) if (!reached.has(other)) expanded.delete(other);
          const { nodes, links } = shown(graph);
          const among = (link) => all.links.filter(({ source, target }) => `${source}-${target}` === link).length;
          expect(nodes).to.have.members([...reached]);
          for (const link of links) expect(links.filter((other) => other === link)).to.have.length(among(link));
          for (const { source, target } of all.links)
            if (expanded.has(source) || expanded.has(target)) expect(links).to.include(`${source}-${target}`);
        }
      };
      await fc.assert(
        fc.asyncProperty(pairs, fc.array(fc.tuple(fc.nat(3), fc.nat(9)), { size: 'max', maxLength: 10 }), check),
        { seed: 27, numRuns: 60 },
      );
    });
  });
}

describe('loadNeighbors', () => {
  const start = () => ({ nodes: [{ id: 'a' }, { id: 'z' }], links: [{ source: 'a', target: 'z' }] });
  const all = graphOf('z-a a-b b-c');

  for (const [what, answer, message] of [
    ['throws', () => Promise.reject(new Error('HTTP 503')), /neighbors of "a" could not be loaded: HTTP 503/],
    ['gives no graph', () => 'text', /must be an object/],
    ['gives a node without an id', () => ({ nodes: [{ id: 'b' }, {}] }), /nodes\[1\] lacks the field "id"/],
  ]) {
    it(`that ${what} changes nothing, and can be tried again`, async () => {
      const { graph, problems } = create({ data: start(), loadNeighbors: answer, history: true });
      await graph.whenSettled();
      expect((await failureOf(graph.expandNode('a'))).message).to.match(message);
      await graph.whenSettled();
      expect([graph.getData(), graph.expandedNodes, graph.canUndo, problems.length]).to.eql([start(), [], false, 1]);
      graph.loadNeighbors = serverOf(all);
      await graph.expandNode('a');
      expect(sorted(graph)).to.eql(['a b z', 'a-b a-z']);
    });
  }

  it('is cancelled by a collapse and by other data, even if it ignores the signal', async () => {
    const calls = [];
    const graph = await settled({
      data: start(),
      loadNeighbors: (node, { signal }) => new Promise((resolve) => calls.push({ signal, resolve })),
    });
    const first = [graph.expandNode('a'), graph.expandNode('a')];
    await graph.collapseNode('a');
    await Promise.all(first);
    const second = graph.expandNode('z');
    graph.data = graphOf('x-y');
    await second;
    for (const { resolve } of calls) resolve(all);
    await graph.whenSettled();
    expect([calls.map(({ signal }) => signal.aborted), graph.getData()]).to.eql([[true, true], graphOf('x-y')]);
  });

  it('keeps what it brought when the page assigns its data again, and writes to no answer', async () => {
    const answer = Object.freeze({
      nodes: [Object.freeze({ id: 'b' })],
      links: [Object.freeze({ source: 'a', target: 'b' })],
    });
    const graph = await settled({ data: start(), loadNeighbors: () => answer });
    await graph.expandNode('a');
    graph.selection = ['b'];
    const node = graph.getNode('b');
    for (const data of [start(), { links: start().links }, plain(graph.getData())]) {
      await Object.assign(graph, { data }).whenSettled();
      expect([graph.getNode('b') === node, graph.selection, sorted(graph)]).to.eql([true, ['b'], ['a b z', 'a-b a-z']]);
    }
  });

  it('tells links between the same nodes apart by their fields, and makes nodes from the ends', async () => {
    const answers = {
      a: [{ source: 'a', target: 'b', kind: 'calls' }],
      b: [
        { source: 'b', target: 'a', kind: 'calls' },
        { source: 'a', target: 'b', kind: 'pays' },
      ],
    };
    const graph = await settled({
      data: { nodes: [{ id: 'a' }] },
      loadNeighbors: ({ id }) => ({ links: answers[id] }),
    });
    for (const id of 'ab') await graph.expandNode(id);
    expect(graph.links.map(({ kind }) => kind)).to.eql(['calls', 'pays']);
  });
});
