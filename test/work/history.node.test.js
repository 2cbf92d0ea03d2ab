import { expect } from 'chai';
import fc from 'fast-check';
import { create, settled } from '../headless/support.js';
import { actionsOf, EDITS, graphOf, patched, perform, plain, range, serverOf, shown, team, VIEWS } from './support.js';

const OPTIONS = {
  editable: true,
  nodeGroup: 'team',
  nodeAutoColorBy: 'kind',
  legend: true,
  filters: 'age',
  linkTime: 'time',
};

/** The data, and where all that is drawn lies. */
function pictureOf(graph) {
  const { nodes, groups = [] } = graph.getLayout();
  const visible = new Set(shown(graph).nodes);
  const round = ({ id, x, y }) => [id, +x.toFixed(3), +y.toFixed(3)];
  return plain({
    data: graph.getData(),
    shown: shown(graph),
    places: [...nodes.filter(({ id }) => visible.has(id)), ...groups].map(round),
  });
}

async function exhaust(graph, way) {
  while (await graph[way]());
  await graph.whenSettled();
}

describe('any sequence of actions, undone, gives the first data and picture, and redone the last', () => {
  const all = team();
  const CASES = {
    'in the force layout': [{ data: all }, [...EDITS, ...VIEWS]],
    'in clusters, with merged links': [{ data: all, layout: 'clusters', mergeLinks: true }, [...EDITS, ...VIEWS]],
    'in layers': [{ data: all, layout: 'layered' }, [...EDITS, ...VIEWS]],
    'from start nodes': [{ data: all, startNodes: ['n0'] }, ['expand', 'expand', 'fold', ...EDITS, 'collapse']],
    'from a server': [
      { data: { nodes: all.nodes.slice(0, 2), links: [] }, loadNeighbors: serverOf(all) },
      ['expand', 'expand', 'expand', 'fold', ...EDITS],
    ],
  };
  for (const [name, [options, actions]] of Object.entries(CASES)) {
    it(name, async () => {
      const check = async (steps, settles) => {
        const { graph, problems } = create({ ...OPTIONS, ...options });
        await graph.whenSettled();
        const first = pictureOf(graph);
        await perform(graph, steps, settles);
        const last = pictureOf(graph);
        await exhaust(graph, 'undo');
        expect(pictureOf(graph)).to.eql(first);
        await exhaust(graph, 'redo');
        expect(pictureOf(graph)).to.eql(last);
        expect(problems.filter((text) => !/^unknown-node|filters names/.test(text))).to.eql([]);
      };
      await fc.assert(fc.asyncProperty(actionsOf(actions), fc.boolean(), check), {
        seed: 27,
        numRuns: Number(process.env.RUNS ?? 20),
      });
    });
  }

  it('in the data of an app that cancels each edit and makes it itself', async () => {
    const sorted = ({ nodes, links }) =>
      [nodes, links].map((list) => list.map((item) => JSON.stringify(item, Object.keys(item).sort())).sort());
    const check = async (steps) => {
      let data = team();
      const graph = await settled({ editable: true, data });
      graph.addEventListener('graph-edit', (event) => {
        event.preventDefault();
        const { remove } = event.detail;
        const loose = graph.links.filter(({ source, target }) =>
          [source.id, target.id].some((id) => remove?.nodes?.includes(id)),
        );
        const links = [...new Set([...(remove?.links ?? []), ...loose])].map((link) =>
          link.source.id ? { index: link.index } : link,
        );
        data = patched(data, { ...event.detail, remove: { ...remove, links } });
        queueMicrotask(() => (graph.data = data));
      });
      await perform(graph, steps);
      while (await graph.undo()) await graph.whenSettled();
      expect(sorted(data)).to.eql(sorted(team()));
      expect(sorted(graph.getData())).to.eql(sorted(team()));
    };
    await fc.assert(fc.asyncProperty(actionsOf(['link', 'rename', 'remove', 'regroup']), check), {
      seed: 27,
      numRuns: 25,
    });
  });
});

describe('the history', () => {
  const open = (options) => settled({ editable: true, data: graphOf('a-b b-c'), ...options });

  it("leaves the page's own changes alone, whatever they do to the order", async () => {
    const graph = await open();
    await graph.edit({ remove: { nodes: ['b'] } });
    graph.patch({ add: { nodes: [{ id: 'd' }] }, remove: { nodes: ['a'] } });
    graph.data = { nodes: [{ id: 'e' }, ...graph.getData().nodes.toReversed()], links: [{ source: 'c', target: 'd' }] };
    expect([await graph.undo(), await graph.undo()]).to.eql([true, false]);
    expect(shown(graph).nodes).to.have.members(['b', 'c', 'd', 'e']);
    expect(shown(graph).links).to.have.members(['b-c', 'c-d']);
  });

  it('has no step for an edit that is refused, nor for the groups that start collapsed', async () => {
    const graph = await open({ data: team(), nodeGroup: 'team', groupDepth: 0 });
    graph.addEventListener('graph-edit', (event) => event.preventDefault());
    expect(await graph.edit({ remove: { nodes: ['n1'] } })).to.equal(false);
    graph.patch({ add: { nodes: [{ id: 'z', team: 'new' }] } });
    await graph.whenSettled();
    expect([graph.collapsedGroups.length, graph.canUndo, graph.nodes.length]).to.eql([4, false, 19]);
  });

  it('tells the page of an undone edit with a patch that survives JSON', async () => {
    const graph = await open();
    await graph.edit({ update: { nodes: [{ id: 'a', name: 'Ada' }] }, remove: { nodes: ['c'] } });
    const patches = [];
    graph.addEventListener('graph-edit', ({ detail }) => patches.push(plain(detail)));
    await graph.undo();
    expect(patches).to.eql([
      {
        add: { nodes: [{ id: 'c' }], links: [{ source: 'b', target: 'c' }] },
        update: { nodes: [{ id: 'a', name: null }] },
      },
    ]);
    expect(graph.getData()).to.eql(graphOf('a-b b-c'));
  });

  it('keeps 200 steps, forgets the undone ones at a new one, and all with other data', async () => {
    const graph = await open();
    const events = [];
    graph.addEventListener('history-change', ({ detail }) => events.push(detail));
    for (const value of range(230, (i) => i)) await graph.edit({ update: { nodes: [{ id: 'a', value }] } });
    await exhaust(graph, 'undo');
    expect([graph.getNode('a').value, events.at(-1)]).to.eql([29, { canUndo: false, canRedo: true }]);
    await graph.edit({ remove: { nodes: ['c'] } });
    expect([graph.canUndo, graph.canRedo]).to.eql([true, false]);
    graph.data = graphOf('x-y y-z');
    await graph.whenSettled();
    expect(events.at(-1)).to.eql({ canUndo: false, canRedo: false });
  });

  it('records nothing while it is off', async () => {
    const graph = await open({ history: false });
    await graph.edit({ remove: { nodes: ['c'] } });
    expect([await graph.undo(), graph.nodes.length]).to.eql([false, 2]);
  });
});

describe('patch({ upsert })', () => {
  it('updates what is there and adds the rest, once', async () => {
    const graph = await settled({ data: graphOf('a-b') });
    const nodes = [{ id: 'a', n: 1 }, { id: 'c' }, { id: 'c', n: 2 }];
    const links = [
      { source: 'a', target: 'b', n: 3 },
      { id: 7, source: 'b', target: 'c' },
      { id: 7, n: 4 },
    ];
    for (let i = 0; i < 2; i++) graph.patch({ upsert: { nodes, links } });
    expect(graph.getData()).to.eql({
      nodes: [{ id: 'a', n: 1 }, { id: 'b' }, { id: 'c', n: 2 }],
      links: [
        { source: 'a', target: 'b', n: 3 },
        { id: 7, source: 'b', target: 'c', n: 4 },
      ],
    });
  });
});
