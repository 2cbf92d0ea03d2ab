import { expect } from '@open-wc/testing';
import axe from 'axe-core';
import { formatTicks } from '../../../src/plugins/legend/sections.ts';
import { attach, mount, mountStill, part, pixelAt, until } from '../../support/graph.js';
import { emulateMedia } from '../../support/input.js';

const teams = (names) => ({
  nodes: names.map((team, id) => ({ id, team, score: id, x: 20 * (id % 8) - 180, y: 20 * Math.floor(id / 8) })),
  links: [{ source: 0, target: 1, kind: 'knows' }],
});
const parts = (graph, name) => [...graph.shadowRoot.querySelectorAll(`[part~="${name}"]`)];
const texts = (graph, name) => parts(graph, name).map(({ textContent }) => textContent);
const byTeam = { nodeAutoColorBy: 'team', legend: true };

describe('the legend', () => {
  it('names each category as text, in natural order, with its count and the colour that is drawn', async () => {
    const graph = await mountStill({
      data: teams(['team 10', 'team 9', '<b>x</b>', 'team 9']),
      ...byTeam,
      linkAutoColorBy: 'kind',
    });
    expect(texts(graph, 'legend-title')).to.eql(['team', 'kind']);
    expect(texts(graph, 'legend-name')).to.eql(['<b>x</b>', 'team 9', 'team 10', 'knows']);
    expect(texts(graph, 'legend-count')).to.eql(['1', '2', '1', '1']);
    const drawn = [2, 1, 0].map((id) => `rgb(${pixelAt(graph, graph.getNode(id)).slice(0, 3).join(', ')})`);
    expect(
      parts(graph, 'legend-swatch')
        .slice(0, 3)
        .map(({ style }) => style.backgroundColor),
    ).to.eql(drawn);
    const [panel, element] = [part(graph, 'legend'), graph].map((box) => box.getBoundingClientRect());
    expect([element.right - panel.right, panel.top - element.top]).to.eql([10, 10]);
  });

  it('counts each category apart, also where colours repeat', async () => {
    const data = teams([...Array(800).keys(), 799]);
    const graph = await mountStill({ data, ...byTeam });
    expect(texts(graph, 'legend-name').at(-1)).to.equal('799');
    expect(texts(graph, 'legend-count').join('')).to.equal('111111111112');
  });

  it('follows the data, and goes when there is nothing to explain', async () => {
    const graph = await mountStill({ data: teams(['a', 'b']), ...byTeam });
    graph.patch({ update: { nodes: [{ id: 1, team: 'c' }] } });
    graph.nodeVisibility = ({ team }) => team !== 'a';
    await graph.whenSettled();
    expect(texts(graph, 'legend-name')).to.eql(['c']);
    for (const [change, shows] of [
      [{ legend: false }, false],
      [{ legend: true }, true],
      [{ nodeAutoColorBy: null }, false],
    ]) {
      await Object.assign(graph, change).whenSettled();
      expect(!!part(graph, 'legend')).to.equal(shows);
    }
  });

  it('covers neither the fitted graph nor the minimap', async () => {
    const graph = await mount({ data: teams([...Array(16).keys()]), ...byTeam, cooldownTicks: 0, minimap: true });
    const rightEnd = () =>
      graph.getBoundingClientRect().left + graph.graph2ScreenCoords(graph.getGraphBbox().x[1], 0).x;
    const { left, bottom } = part(graph, 'legend').getBoundingClientRect();
    expect(rightEnd()).to.be.below(left);
    expect(bottom).to.be.below(part(graph, 'minimap').getBoundingClientRect().top);
    graph.legend = false;
    await graph.whenSettled();
    expect(rightEnd()).to.be.above(left);
  });

  it('keeps to the largest of many categories', async () => {
    const graph = await mountStill({ data: teams([...Array(40).keys(), 39]), ...byTeam });
    expect(texts(graph, 'legend-name')).to.have.length(12).and.include('39');
    expect(texts(graph, 'legend-more')).to.eql(['and 28 more']);
  });

  it('shows a scale with its numbers, and what has none', async () => {
    const graph = await mountStill({ data: teams(['a', 'b', 'c']), ...byTeam });
    graph.nodeColorScale = {
      value: ({ id }) => [1, 10_000, null][id],
      type: 'log',
      title: 'Sales',
      colors: ['red', 'blue'],
    };
    await graph.whenSettled();
    expect(['title', 'tick', 'name'].map((name) => texts(graph, `legend-${name}`))).to.eql([
      ['Sales'],
      ['1', '100', '10K'],
      ['No value'],
    ]);
    expect(part(graph, 'legend-ramp').style.backgroundImage).to.match(
      /to right, rgb\(255, 0, 0\).*rgb\(0, 0, 255\)\)$/,
    );
  });

  it('writes numbers short, and still apart', () => {
    expect(formatTicks([1990, 2005, 2020], 'en')).to.eql(['1990', '2005', '2020']);
    expect(formatTicks([1000001, 1000002, 1000003], 'en')).to.eql(['1.000001M', '1.000002M', '1.000003M']);
    expect(formatTicks([-0.12345, -0, 2.5e6], 'en')).to.eql(['-0.123', '0', '2.5M']);
    expect(formatTicks([7, 7, 7], 'en')).to.eql(['7']);
  });

  it('passes axe on light and dark pages, also when it scrolls', async () => {
    for (const background of ['#fff', '#111']) {
      const page = attach(document.createElement('main'));
      page.style.background = background;
      const graph = await mountStill(
        { data: teams([...Array(30).keys()]), ...byTeam, linkColorScale: () => 1 },
        {},
        page,
      );
      const legend = part(graph, 'legend');
      expect([legend.scrollHeight > legend.clientHeight, legend.tabIndex]).to.eql([true, 0]);
      const { violations, passes } = await axe.run(graph);
      expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).to.eql([]);
      expect(passes.map(({ id }) => id)).to.include.members(['list', 'role-img-alt']);
      graph.style.height = '550px';
      await until(() => legend.tabIndex === -1);
      page.remove();
    }
  });

  it('keeps the colours of its swatches when colours are forced', async () => {
    const graph = await mountStill({ data: teams(['a', 'b']), ...byTeam });
    await emulateMedia({ forcedColors: 'active' });
    try {
      await graph.whenSettled();
      const swatch = part(graph, 'legend-swatch');
      expect(getComputedStyle(swatch).backgroundColor).to.equal(swatch.style.backgroundColor);
    } finally {
      await emulateMedia({ forcedColors: null });
    }
  });
});
