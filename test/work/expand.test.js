import { expect } from '@open-wc/testing';
import { press } from '../support/exploring.js';
import { mount, part, record, until } from '../support/graph.js';
import { itOutsideWebKit, mouse, skipAnimations, touch } from '../support/input.js';
import { at, choose, undoAll } from './screen.js';
import { graphOf, serverOf, shown } from './support.js';

const ALL = graphOf('a-b a-c b-c b-d d-e');

/** The badge lies at the top right of a dot. */
function badgeOf(graph, id) {
  const { x, y } = at(graph, id);
  const offset = Math.SQRT1_2 * graph.nodeRelSize * graph.zoom() + 4;
  return { x: x + offset + 2, y: y - offset - 2 };
}

/** A `loadNeighbors` whose calls the test answers. */
function slowServer() {
  const calls = [];
  const loadNeighbors = (node, { signal }) =>
    new Promise((resolve, reject) => calls.push({ signal, reject, answer: () => resolve(serverOf(ALL)(node)) }));
  return { calls, options: { data: { nodes: [{ id: 'a' }] }, loadNeighbors, menu: true } };
}

describe('a node expands', () => {
  skipAnimations();

  for (const [name, options] of Object.entries({
    startNodes: { data: ALL, startNodes: ['a'] },
    loadNeighbors: { data: { nodes: [{ id: 'a' }] }, loadNeighbors: serverOf(ALL) },
  })) {
    it(`with ${name} on a double click, its badge and a key, and each is one step`, async () => {
      const graph = await mount({ ...options, history: true });
      const after = async (action) => {
        await action;
        await graph.whenSettled();
        return shown(graph).nodes.join('');
      };
      expect(await after(mouse.doubleClick(at(graph, 'a')))).to.equal('abc');
      expect(await after(mouse.click(badgeOf(graph, 'b')))).to.equal('abcd');
      expect(await after(mouse.doubleClick(at(graph, 'b')))).to.equal('abc');
      expect([await undoAll(graph), shown(graph).nodes]).to.eql([3, ['a']]);
      expect(await after(press('Home', 'e'))).to.equal('abc');
      expect(await after(press('Shift+E'))).to.equal('a');
    });
  }

  itOutsideWebKit('on a tap on its badge', async () => {
    const graph = await mount({ data: ALL, startNodes: ['a'] });
    await touch.tap(badgeOf(graph, 'a'));
    await until(() => graph.expandedNodes.length);
    expect(shown(graph).nodes).to.eql([...'abc']);
  });

  it('unless the user cancels the slow answer, on the badge or with Escape', async () => {
    const { calls, options } = slowServer();
    const graph = await mount(options);
    for (const cancel of [() => mouse.click(badgeOf(graph, 'a')), () => press('Escape')]) {
      await mouse.click(at(graph, 'a'));
      await press('Home', 'e');
      await cancel();
      expect(calls.at(-1).signal.aborted).to.equal(true);
      calls.at(-1).answer();
      await graph.whenSettled();
    }
    expect([calls.length, shown(graph).nodes]).to.eql([2, ['a']]);
  });

  itOutsideWebKit('on a second try, after a failure that it tells of', async () => {
    const { calls, options } = slowServer();
    const graph = await mount(options);
    const errors = record(graph, 'graph-error');
    await mouse.doubleClick(at(graph, 'a'));
    await until(() => calls.length);
    calls[0].reject(new Error('HTTP 503'));
    await graph.whenSettled();
    expect([errors[0].message, shown(graph).nodes]).to.eql([
      'The neighbors of "a" could not be loaded: HTTP 503',
      ['a'],
    ]);
    await until(() => /could not be loaded/.test(graph.shadowRoot.textContent));
    graph.loadNeighbors = serverOf(ALL);
    await choose(graph, at(graph, 'a'), 'Try again');
    expect([shown(graph).nodes, part(graph, 'menu')]).to.eql([[...'abc'], null]);
  });
});
