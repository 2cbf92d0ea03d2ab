import { expect } from '@open-wc/testing';
import { createElement as h, StrictMode, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { press } from '../support/exploring.js';
import { attach, mount as mountMoving, onPage, part, positions, record, until } from '../support/graph.js';
import { itOutsideWebKit, mouse, touch } from '../support/input.js';
import { at, clickOn, deepFreeze, EMPTY_SPOT, middleOf, open, people, swipe, type, undoAll } from './screen.js';
import { patched, plain, shown } from './support.js';

const UNDO = /Mac/.test(navigator.platform) ? 'Meta+z' : 'Control+z';

const mount = (more) => open({ data: people(), editable: true, ...more });

async function name(graph, text) {
  await until(() => part(graph, 'name-box'));
  await type(text);
  await press('Enter');
  await graph.whenSettled();
}

async function drawLink(graph, source, target) {
  await mouse.move(at(graph, source));
  await until(() => !part(graph, 'link-handle').hidden);
  await mouse.drag(middleOf(part(graph, 'link-handle')), target);
  await graph.whenSettled();
}

describe('editing with the mouse', () => {
  it('adds a node where the user points, and with its name that is one step', async () => {
    const graph = await mount();
    const [edits, clicks] = ['graph-edit', 'background-double-click'].map((type) => record(graph, type));
    await mouse.doubleClick(onPage(graph, EMPTY_SPOT));
    await name(graph, 'gus');
    expect(plain(edits)).to.eql([
      { add: { nodes: [{ id: 'node-7', name: 'New node', ...EMPTY_SPOT }] } },
      { update: { nodes: [{ id: 'node-7', name: 'gus' }] } },
    ]);
    expect(graph.getNode('node-7')).to.include({ name: 'gus', ...EMPTY_SPOT });
    expect([clicks.length, graph.zoom(), part(graph, 'caption').textContent]).to.eql([1, 1, '']);
    await press(UNDO);
    expect([graph.getData(), graph.canUndo]).to.eql([people(), false]);
  });

  it('starts from an empty graph, whose nodes stay where they are put', async () => {
    const graph = await mountMoving({ editable: true });
    const { x, y } = middleOf(graph);
    const spots = [
      { x: x - 90, y: y + 30 },
      { x: x + 70, y: y + 60 },
    ];
    for (const spot of spots) {
      await mouse.doubleClick(spot);
      await name(graph, 'x');
    }
    graph.nodes.forEach(({ id }, i) => {
      expect(Math.hypot(at(graph, id).x - spots[i].x, at(graph, id).y - spots[i].y)).to.be.below(40);
    });
    await drawLink(graph, graph.nodes[0].id, at(graph, graph.nodes[1].id));
    expect(graph.getData().links).to.eql([{ id: 'link-1', source: 'node-1', target: 'node-2' }]);
  });

  it('draws a link from the handle to a node, and none to nowhere', async () => {
    const graph = await mount();
    await drawLink(graph, 'c', onPage(graph, EMPTY_SPOT));
    await drawLink(graph, 'c', at(graph, 'f'));
    expect(graph.getData().links).to.eql([...people().links, { source: 'c', target: 'f' }]);
  });

  it('renames a node and a link in place, and not after Escape', async () => {
    const graph = await mount();
    await mouse.doubleClick(at(graph, 'a'));
    await name(graph, 'ann');
    await mouse.doubleClick(at(graph, 'b', 'd'));
    await name(graph, 'knows');
    await mouse.doubleClick(at(graph, 'f'));
    await press('x', 'Escape');
    expect([graph.getNode('a').name, graph.links[2].name, graph.getNode('f').name]).to.eql(['ann', 'knows', 'Flo']);
    expect(await undoAll(graph)).to.equal(2);
  });

  it('renames a node whose id is its text, but not to the id of another', async () => {
    const graph = await mount({ nodeText: 'id' });
    await mouse.doubleClick(at(graph, 'b'));
    await press('a', 'Enter');
    expect(part(graph, 'name-box').validationMessage).to.equal('Another node has this name.');
    await name(graph, 'b');
    expect(shown(graph).links).to.have.members(['a-ab', 'ab-c', 'ab-d', 'd-e']);
    expect(graph.getNode('ab')).to.include({ name: 'Bo', x: -120, y: -60 });
  });

  it('deletes the selected nodes and links, and the buttons undo and redo that', async () => {
    const graph = await mount();
    await mouse.click(at(graph, 'd', 'e'));
    await press('Delete');
    await mouse.click(at(graph, 'b'));
    await press('Delete');
    expect(shown(graph)).to.eql({ nodes: [...'acdef'], links: [] });
    await clickOn(part(graph, 'undo'));
    expect([shown(graph).links, graph.selection]).to.eql([['a-b', 'b-c', 'b-d'], ['b']]);
    await clickOn(part(graph, 'redo'));
    expect([graph.nodes.length, part(graph, 'redo').ariaDisabled]).to.eql([5, 'true']);
  });

  it('drags a node into a group and out of it, each in one step', async () => {
    const graph = await mount({ nodeGroup: 'team' });
    const before = positions(graph);
    await mouse.drag(at(graph, 'c'), onPage(graph, { x: 70, y: -20 }));
    await graph.whenSettled();
    await mouse.drag(at(graph, 'e'), onPage(graph, EMPTY_SPOT));
    await graph.whenSettled();
    expect([...'ce'].map((id) => graph.getNode(id).team)).to.eql(['blue', null]);
    expect([await undoAll(graph), positions(graph), graph.getData()]).to.eql([2, before, people()]);
  });

  it('changes nothing that the page refuses', async () => {
    const graph = await mount();
    graph.addEventListener('graph-edit', (event) => event.preventDefault());
    await mouse.doubleClick(onPage(graph, EMPTY_SPOT));
    await drawLink(graph, 'c', at(graph, 'f'));
    await mouse.click(at(graph, 'b'));
    await press('Delete');
    expect([graph.getData(), graph.canUndo, part(graph, 'name-box')]).to.eql([people(), false, null]);
  });
});

describe('editing', () => {
  it('works with the keys alone', async () => {
    const graph = await mount({ data: { nodes: people().nodes.slice(0, 1) } });
    graph.focus();
    await press('Home', 'n');
    await name(graph, 'two');
    await press('Home', 'l', 'End', 'Enter');
    await graph.whenSettled();
    expect(shown(graph).links).to.eql(['a-node-2']);
    await press('F2');
    await name(graph, 'new');
    expect(graph.nodes.map((node) => node.name)).to.eql(['Ada', 'new']);
    await press('Delete');
    expect(shown(graph)).to.eql({ nodes: ['a'], links: [] });
  });

  itOutsideWebKit('works with a finger', async () => {
    const graph = await mount();
    await touch.tap(at(graph, 'c'));
    await until(() => !part(graph, 'link-handle').hidden);
    await swipe(middleOf(part(graph, 'link-handle')), at(graph, 'f'));
    await graph.whenSettled();
    expect(shown(graph).links.at(-1)).to.equal('c-f');
  });

  it('works when React owns the data', async () => {
    let owned;
    function Editor() {
      const [data, setData] = useState(people);
      owned = data;
      const edit = (event) => {
        event.preventDefault();
        setData((old) => deepFreeze(patched(old, event.detail)));
      };
      return h('force-graph', {
        data,
        editable: true,
        cooldownTicks: 0,
        'ongraph-edit': edit,
        style: { width: 760, height: 520 },
      });
    }
    const container = attach(document.createElement('div'));
    const root = createRoot(container);
    flushSync(() => root.render(h(StrictMode, null, h(Editor))));
    const graph = container.firstChild;
    await graph.whenSettled();
    await graph.zoom(1).centerAt(0, 0).whenSettled();
    await mouse.doubleClick(onPage(graph, EMPTY_SPOT));
    await name(graph, 'gus');
    await until(() => graph.getNode('node-7').name === 'gus');
    await drawLink(graph, 'node-7', at(graph, 'f'));
    await until(() => graph.links.length === 5);
    expect([owned.nodes.at(-1).name, owned.links.at(-1)]).to.eql(['gus', { source: 'node-7', target: 'f' }]);
    await press(UNDO);
    await until(() => graph.links.length === 4);
    await press(UNDO);
    await until(() => graph.nodes.length === 6);
    expect([owned, graph.canUndo]).to.eql([people(), false]);
    root.unmount();
  });
});

describe('a drag, undone, gives the earlier picture', () => {
  const data = { links: people().links };
  for (const options of [{}, { pinOnDrag: true }, { layout: 'layered' }, { layout: 'radial' }]) {
    it(`with ${JSON.stringify(options)}`, async () => {
      const graph = await mountMoving({ data, history: true, ...options });
      const before = positions(graph);
      const from = at(graph, 'b');
      await mouse.drag(from, { x: from.x + 50, y: from.y + 40 });
      await graph.whenSettled();
      const after = positions(graph);
      expect(after).to.not.eql(before);
      expect([await undoAll(graph), positions(graph), graph.getNode('b').fx]).to.eql([1, before, undefined]);
      await graph.redo();
      await graph.whenSettled();
      expect(positions(graph)).to.eql(after);
    });
  }
});
