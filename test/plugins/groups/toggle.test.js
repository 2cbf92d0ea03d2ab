import { expect } from '@open-wc/testing';
import { create, mount, mountStill, onPage, part, pixelAt, positions, record, urlOf } from '../../support/graph.js';
import { keyboard, mouse } from '../../support/input.js';
import { cross, press } from '../../support/exploring.js';

const sides = { west: 'left', north: 'left', east: 'right' };
const grouped = (properties) => ({ data: cross(), nodeGroup: ({ id }) => sides[id], ...properties });
const collapsed = (properties) => grouped({ collapsedGroups: ['left'], ...properties });
/** Between `west` and `north`. */
const middle = { x: -50, y: -40 };

describe('a collapsed group', () => {
  afterEach(() => mouse.move({ x: 700, y: 550 }));

  it('is saved with its hidden members, and comes back through src', async () => {
    const first = await mount(grouped());
    first.collapsedGroups = ['left'];
    await first.whenSettled();
    const saved = first.getLayout();
    expect([saved.nodes.length, saved.groups.length]).to.eql([6, 1]);
    const second = create(collapsed({ data: undefined, src: urlOf(JSON.stringify(cross())) }));
    await second.setLayout(JSON.stringify(saved)).whenSettled();
    expect(second.getLayout()).to.eql(saved);
    for (const graph of [first, second]) Object.assign(graph, { cooldownTicks: 0, collapsedGroups: [] });
    expect(positions(second)).to.eql(positions(first));
  });

  it('is restored by a layout that holds nothing else', async () => {
    const graph = await mount(collapsed());
    const groups = graph.getLayout().groups.map(({ id }) => ({ id, x: 7, y: 8 }));
    await graph.setLayout({ version: 1, nodes: [], groups }).whenSettled();
    expect(graph.getLayout().groups).to.eql(groups);
  });

  it('stands amid its members when they were saved apart', async () => {
    const graph = await mount(collapsed());
    await graph.setLayout({ version: 1, nodes: cross().nodes }).whenSettled();
    expect(graph.getLayout().groups[0]).to.include(middle);
  });

  it('takes the focus for a member, and is announced by its name', async () => {
    const graph = await mountStill(collapsed());
    expect(graph.focusNode('north', 0).centerAt()).to.eql(middle);
    graph.focus();
    await press('Enter');
    expect(part(graph, 'caption').textContent).to.equal('left, collapsed group of 2. Linked to mid.');
  });

  it('goes by the id that its events give', async () => {
    const graph = await mountStill(collapsed({ pinOnDrag: true }));
    const drops = record(graph, 'node-drag-end');
    await mouse.drag(onPage(graph, middle), onPage(graph, { x: -70, y: -60 }));
    const [{ node }] = drops;
    graph.append(Object.assign(document.createElement('b'), { slot: 'node' }));
    graph.firstChild.dataset.node = node.id;
    Object.assign(graph, { selection: [node.id], annotations: [{ type: 'circle', node: node.id, r: 5 }] });
    await graph.unpin(node.id).focusNode(node.id, 0).whenSettled();
    expect([node.fx, graph.centerAt(), graph.selection]).to.eql([undefined, { x: -70, y: -60 }, ['west', 'north']]);
    expect(part(graph, 'annotation').getAttribute('transform')).to.equal('translate(-70 -60)');
    expect(getComputedStyle(graph.firstChild).visibility).to.equal('visible');
  });

  it('leaves the selection of nodes without ids as it is', async () => {
    const nodes = cross().nodes.map(({ id, ...node }) => ({ ...node, name: id }));
    const graph = await mountStill({
      data: { nodes },
      nodeGroup: ({ name }) => sides[name],
      selectable: true,
      selection: [3, 4],
    });
    await Object.assign(graph, { collapsedGroups: ['left'] }).whenSettled();
    expect(graph.selection).to.eql([3, 4]);
    await mouse.click(onPage(graph, nodes[5]));
    expect(graph.selection).to.eql([5]);
  });

  it('selects its members, and shows a ring while all of them are selected', async () => {
    const graph = await mountStill(collapsed({ selectable: true, selection: ['west', 'east'] }));
    const onRing = () => pixelAt(graph, { x: middle.x - Math.sqrt(12.5) * 4 - 2.5, y: middle.y }).join();
    const accent = '37,99,235';
    expect(onRing()).not.to.contain(accent);
    await keyboard.holding('Shift', () => mouse.click(onPage(graph, middle)));
    await graph.whenSettled();
    expect(graph.selection).to.eql(['west', 'east', 'north']);
    expect(onRing()).to.contain(accent);
    await press(' ');
    expect(graph.selection).to.eql(['east']);
  });
});
