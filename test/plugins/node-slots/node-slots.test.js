import { expect } from '@open-wc/testing';
import { html, render } from 'lit';
import { frames, mountStill, onPage, record } from '../../support/graph.js';
import { keyboard, mouse } from '../../support/input.js';

const data = () => ({ nodes: [{ id: 'a"]', x: -80, y: 0, val: 9 }, { id: 2, x: 80, y: 40 }] }); // prettier-ignore
const isShown = (child) => child.checkVisibility({ visibilityProperty: true });

function expectOn(graph, child, id) {
  const [box, { x, y }] = [child.getBoundingClientRect(), onPage(graph, graph.getNode(id))];
  expect(isShown(child)).to.be.true;
  expect(Math.hypot(box.x + box.width / 2 - x, box.y + box.height / 2 - y)).to.be.below(1);
}

async function show(graph, template) {
  render(template, graph);
  await graph.whenSettled();
  return graph.firstElementChild;
}

describe('HTML on nodes', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('follows a zoom and a drag', async () => {
    const graph = await mountStill({ data: data() });
    const child = await show(graph, html`<b slot="node" data-node=${'a"]'} style="pointer-events: none">Hello</b>`);
    expectOn(graph, child, 'a"]');
    await graph.zoom(1.5).whenSettled();
    await mouse.drag(onPage(graph, graph.nodes[0]), onPage(graph, { x: -20, y: 50 }));
    await graph.whenSettled();
    expect(graph.nodes[0].x).to.be.closeTo(-20, 1);
    expectOn(graph, child, 'a"]');
    expect(getComputedStyle(child).getPropertyValue('--force-graph-zoom')).to.equal('1.5');
  });

  it('leaves the style attribute to the framework, and follows data-node', async () => {
    const graph = await mountStill({ data: data() });
    const card = (id, style) => html`<div slot="node" data-node=${id} style=${style}>Card</div>`;
    const child = await show(graph, card('a"]', 'color: red'));
    await show(graph, card(2, 'padding: 20px'));
    expectOn(graph, child, 2);
    await graph.centerAt(30, 30).whenSettled();
    expect(child.getAttribute('style')).to.equal('padding: 20px');
  });

  it('shows only while its node does', async () => {
    const graph = await mountStill({ data: data() });
    const child = await show(graph, html`<p slot="node" data-node="late">Card</p>`);
    expect(isShown(child)).to.be.false;
    await Object.assign(graph, { data: { nodes: [{ id: 'late', x: 9, y: 9 }] } }).whenSettled();
    expectOn(graph, child, 'late');
    await Object.assign(graph, { nodeVisibility: false }).whenSettled();
    expect(isShown(child)).to.be.false;
  });

  it('keeps its own clicks and keys', async () => {
    const graph = await mountStill({ data: data() });
    const input = await show(graph, html`<input slot="node" data-node="2" />`);
    const clicks = record(graph, 'node-click');
    await mouse.click(onPage(graph, graph.getNode(2)));
    for (const key of ['0', '-', ' ', 'Enter']) await keyboard.press(key);
    await graph.whenSettled();
    expect([input.value, clicks, graph.zoom()]).to.eql(['0- ', [], 1]);
  });

  for (const [when, change] of Object.entries({
    'is there': (graph) => graph.patch({ update: { nodes: [{ id: 2, val: 2 }] } }),
    'comes with new data': (graph) => (graph.data = { nodes: [{ id: 'other' }, { id: 'new' }] }),
  })) {
    it(`takes the focus as soon as it is appended, and keeps it, where its node ${when}`, async () => {
      const graph = await mountStill({ data: data() });
      const id = when === 'is there' ? 2 : 'new';
      // The first child also loads the plug-in.
      for (const key of 'ab') {
        const input = Object.assign(document.createElement('input'), { slot: 'node' });
        input.dataset.node = id;
        graph.append(input);
        change(graph);
        input.focus();
        expect(document.activeElement === input).to.be.true;
        await graph.whenSettled();
        await frames(2);
        await keyboard.press(key);
        expect(input.value).to.equal(key);
        expectOn(graph, input, id);
        expect(getComputedStyle(input).opacity).to.equal('1');
      }
    });
  }

  it('lets go of a child that leaves, and survives a move of the element', async () => {
    const graph = await mountStill({ data: data() });
    const child = await show(graph, html`<div slot="node" data-node="2">Card</div>`);
    document.body.prepend(graph);
    await graph.whenSettled();
    expectOn(graph, child, 2);
    document.body.append(child);
    await frames();
    expect([getComputedStyle(child).translate, child.getAnimations()]).to.eql(['none', []]);
    child.remove();
  });
});
