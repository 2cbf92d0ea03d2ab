import { expect } from '@open-wc/testing';
import { planted } from '../../../demo/generators.js';
import { overlap, overlappingPairs, shownText } from '../../support/drawn-text.js';
import { create, mount, part, pixelAt } from '../../support/graph.js';
import { mouse, skipAnimations } from '../../support/input.js';
import { withStrays } from '../../support/networks.js';

skipAnimations();

const data = withStrays(planted(3000, 8), 100, 0);

async function open(options) {
  const graph = create({ layout: 'clusters', nodeText: 'id', nodeTextPriority: '@degree', data, ...options });
  graph.style.cssText = 'position: fixed; inset: 0; width: 780px; height: 580px';
  await graph.whenSettled();
  return graph;
}

const ranked = (graph) => graph.nodes.toSorted((a, b) => b['@degree'] - a['@degree']).map(({ id }) => String(id));
const sizeOf = ({ font }) => parseFloat(font.match(/[\d.]+px/));

describe('labels in a crowd', () => {
  it('go to the leading nodes, and to no stray pair, however much room that has', async () => {
    const graph = await open();
    const lines = await shownText(graph);
    const ranks = lines.map(({ text }) => ranked(graph).indexOf(text));
    expect(ranks.filter((rank) => rank < 12).length).to.be.at.least(10);
    expect(Math.max(...ranks)).to.be.below(300);
    expect(overlappingPairs(lines)).to.eql([]);
  });

  it('ring the nodes that they name', async () => {
    const graph = await open({ nodeColor: 'yellow', linkVisibility: false, nodeTextColor: 'black' });
    const hasDarkInk = ({ x, y }) =>
      [2, 2.5, 3].some((far) =>
        [-far, far].some((dx) =>
          pixelAt(graph, { x: x + dx / graph.zoom(), y })
            .slice(0, 2)
            .every((value) => value < 170),
        ),
      );
    const named = (await shownText(graph)).map(({ text }) => graph.getNode(+text));
    expect(named.filter(hasDarkInk).length).to.be.above(0.8 * named.length);
  });

  it('are larger for more important nodes with nodeTextSizeRange, unless nodeTextSize is set', async () => {
    const graph = await open({ nodeTextSizeRange: [10, 18] });
    const order = ranked(graph);
    const sizes = (await shownText(graph)).sort((a, b) => order.indexOf(a.text) - order.indexOf(b.text)).map(sizeOf);
    expect(sizes).to.eql(sizes.toSorted((a, b) => b - a));
    expect([sizes[0], sizes.at(-1) < 14]).to.eql([18, true]);
    graph.nodeTextSize = 9;
    expect([...new Set((await shownText(graph)).map(sizeOf))]).to.eql([9]);
  });

  it('never lie under a panel', async () => {
    const graph = await open({
      nodeAutoColorBy: 'truth',
      legend: true,
      search: true,
      controls: true,
      minimap: true,
      details: true,
    });
    const expectClear = async () => {
      const boxes = [...graph.shadowRoot.querySelectorAll('.corner > *')].map((panel) => panel.getBoundingClientRect());
      const cornersOf = ({ left, top, right, bottom }) =>
        [
          [left, top],
          [right, top],
          [right, bottom],
          [left, bottom],
        ].map(([x, y]) => ({ x, y }));
      const lines = await shownText(graph);
      expect(lines.length).to.be.above(20);
      expect(lines.filter(({ corners }) => boxes.some((box) => box.width && overlap(corners, cornersOf(box))))).to.eql(
        [],
      );
    };
    await graph.zoom(5 * graph.zoom()).whenSettled();
    await expectClear();
    await Object.assign(graph, { selection: [0], enableNodeDrag: false }).whenSettled();
    await expectClear();
    await mouse.drag({ x: 450, y: 300 }, { x: 520, y: 230 });
    await graph.whenSettled();
    await expectClear();
  });
});

describe('the legend', () => {
  it('shows a long name whole, on screen and in an export', async () => {
    const name = 'The Standing Committee on Fisheries, Oceans and the Coast Guard';
    const nodes = [name, 'Short'].map((kind, id) => ({ id, kind }));
    const graph = await mount({ data: { nodes, links: [] }, nodeAutoColorBy: 'kind', legend: true });
    for (const width of [780, 380]) {
      graph.style.cssText = `width: ${width}px; height: 560px`;
      await graph.whenSettled();
      const shown = [...graph.shadowRoot.querySelectorAll('[part~=legend-name]')].at(-1);
      expect([shown.textContent, shown.scrollWidth <= shown.clientWidth, shown.clientWidth > 0]).to.eql([
        name,
        true,
        true,
      ]);
      expect(shown.getBoundingClientRect().right).to.be.at.most(part(graph, 'legend').getBoundingClientRect().right);
    }
    const svg = new DOMParser().parseFromString(await graph.toSVG(), 'image/svg+xml');
    expect([...svg.querySelectorAll('text')].map(({ textContent }) => textContent).join(' ')).to.include(name);
  });
});
