import { expect } from '@open-wc/testing';
import { press } from '../support/exploring.js';
import { attach, nextEvent, onPage, part, record, until } from '../support/graph.js';
import { itOutsideWebKit as it, keyboard, mouse, touch } from '../support/input.js';
import {
  at,
  choose,
  EMPTY_SPOT,
  focusedIn,
  itemsOf,
  middleOf,
  open,
  openMenu,
  parts,
  people,
  undoAll,
  violationsIn,
} from './screen.js';
import { shown } from './support.js';

const mount = (more, parent) => open({ data: people(), menu: true, ...more }, parent);

describe('the menu', () => {
  it('has what applies to a node, a link, a group, the selection and the background', async () => {
    const graph = await mount({ editable: true, nodeGroup: 'team' });
    const menuAt = async (point) => {
      await openMenu(graph, point);
      const content = [part(graph, 'menu').ariaLabel, ...itemsOf(graph)];
      await press('Escape');
      return content.join(' | ');
    };
    expect(await menuAt(at(graph, 'a'))).to.equal(
      'Ada | Collapse group | Select neighbors | Path to… | Pin | Hide | Rename | Link to… | Move to group… | Move out of group | Delete',
    );
    expect(await menuAt(at(graph, 'b', 'd'))).to.equal('Bo – Di | Select both ends | Hide | Rename | Delete');
    expect(await menuAt(onPage(graph, { x: 70, y: -15 }))).to.equal(
      'blue | Collapse group | Select members | Pin | Hide | Add node | Rename | Delete',
    );
    expect(await menuAt(onPage(graph, EMPTY_SPOT))).to.equal('Menu | Select all | Fit the graph | Add node');
    graph.selection = ['a', 'b'];
    expect(await menuAt(at(graph, 'a'))).to.equal(
      '2 selected | Select neighbors | Select the links between | Pin | Hide | Move to group… | Delete',
    );
  });

  it('hides, shows again, pins, selects and finds a path', async () => {
    const graph = await mount({ history: true });
    await choose(graph, at(graph, 'c'), 'Hide');
    await choose(graph, at(graph, 'd', 'e'), 'Hide');
    expect(shown(graph)).to.eql({ nodes: [...'abdef'], links: ['a-b', 'b-d'] });
    await choose(graph, onPage(graph, EMPTY_SPOT), 'Show hidden (2)');
    await choose(graph, at(graph, 'a'), 'Pin');
    expect(graph.getNode('a').fx).to.equal(-220);
    await choose(graph, at(graph, 'd'), 'Select neighbors');
    expect(graph.selection).to.have.members([...'bde']);
    await choose(graph, at(graph, 'c'), 'Path to…');
    await mouse.click(at(graph, 'e'));
    expect([graph.selection, graph.selectedLinks.length]).to.eql([[...'cbde'], 3]);
    expect([await undoAll(graph), graph.getNode('a').fx]).to.eql([4, undefined]);
  });

  it('opens with a key, is worked with the keys, and gives the focus back', async () => {
    const graph = await mount();
    graph.focus();
    await press('Home', 'Shift+F10');
    const name = part(graph, 'menu').ariaLabel;
    expect(focusedIn(graph)).to.equal(parts(graph, 'menu-item')[0]);
    await press('ArrowUp');
    expect(focusedIn(graph).textContent).to.equal('Hide');
    await press('Home', 'h', 'Enter');
    expect([graph.getNode(graph.hiddenNodes[0]).name, part(graph, 'menu')]).to.eql([name, null]);
    expect(focusedIn(graph)).to.equal(part(graph, 'canvas'));
  });

  it('opens on a long press, and takes a tap', async () => {
    const graph = await mount();
    await touch.start(at(graph, 'a'));
    await until(() => part(graph, 'menu'));
    await touch.end();
    await touch.tap(middleOf(parts(graph, 'menu-item').at(-1)));
    await until(() => graph.hiddenNodes.length);
    expect(graph.hiddenNodes).to.eql(['a']);
  });

  it("takes the page's items as text, and one of those is one step", async () => {
    const run = ({ node }) =>
      ['flag', 'seen'].forEach((field) => graph.patch({ update: { nodes: [{ id: node.id, [field]: 1 }] } }));
    const menu = (target, items) => [
      ...items.filter(({ id }) => id === 'hide'),
      { label: `<b>Flag ${target.kind}`, run },
    ];
    const graph = await mount({ menu, history: true, messages: { menuHide: 'Ausblenden' } });
    await openMenu(graph, at(graph, 'a'));
    expect(itemsOf(graph)).to.eql(['Ausblenden', '<b>Flag node']);
    await press('Escape');
    await choose(graph, at(graph, 'a'), '<b>Flag node');
    expect(graph.getNode('a')).to.include({ flag: 1, seen: 1 });
    expect([await undoAll(graph), graph.getData()]).to.eql([1, people()]);
  });

  it('shows the built-in items, with a warning, when the page gives no list of items', async () => {
    const graph = await mount({ menu: () => [{ label: 'No action' }] });
    const warnings = record(graph, 'graph-warning');
    await openMenu(graph, at(graph, 'a'));
    expect(itemsOf(graph)).to.include('Hide');
    expect(warnings[0].message).to.match(/item 0 is not/);
  });

  it('stays shut when the right click is cancelled, and closes on a press elsewhere and when its node goes', async () => {
    const graph = await mount();
    graph.addEventListener(
      'node-right-click',
      (event) => [event, event.detail.sourceEvent].forEach((each) => each.preventDefault()),
      { once: true },
    );
    await Promise.all([nextEvent(graph, 'node-right-click'), mouse.click(at(graph, 'a'), 'right')]);
    expect(part(graph, 'menu')).to.equal(null);
    await openMenu(graph, at(graph, 'a'));
    await mouse.click(onPage(graph, { x: 250, y: 150 }));
    expect(part(graph, 'menu')).to.equal(null);
    await openMenu(graph, at(graph, 'a'));
    graph.patch({ remove: { nodes: ['a'] } });
    await graph.whenSettled();
    expect(part(graph, 'menu')).to.equal(null);
  });

  for (const colorScheme of ['light', 'dark']) {
    it(`has no faults that axe-core finds on a ${colorScheme} page, nor have the other controls`, async () => {
      const main = attach(document.createElement('main'));
      Object.assign(main.style, { colorScheme, background: 'Canvas', color: 'CanvasText' });
      const data = { ...people(), links: people().links.map((link, time) => ({ ...link, time })) };
      const graph = await mount(
        {
          data,
          editable: true,
          timeline: true,
          filters: 'team link:time',
          filterValues: { 'node:team': { without: ['blue'] } },
        },
        main,
      );
      await openMenu(graph, at(graph, 'a'));
      expect(await violationsIn(main)).to.eql([]);
      await press('r', 'Enter');
      expect([focusedIn(graph), await violationsIn(main)]).to.eql([part(graph, 'name-box'), []]);
    });
  }
});

describe('a link', () => {
  it('is selected by a click, with Shift beside others, and not after Escape', async () => {
    const graph = await mount();
    await mouse.click(at(graph, 'a', 'b'));
    await keyboard.holding('Shift', () => mouse.click(at(graph, 'd', 'e')));
    expect(graph.selectedLinks).to.eql([
      { source: 'a', target: 'b' },
      { source: 'd', target: 'e' },
    ]);
    graph.patch({ remove: { nodes: ['a'] } });
    await graph.whenSettled();
    expect(graph.selectedLinks).to.eql([{ source: 'd', target: 'e' }]);
    await press('Escape');
    expect(graph.selectedLinks).to.eql([]);
  });
});
