import { expect } from '@open-wc/testing';
import { mount, mountStill, onPage, part, pickAt, pixelAt, positions, record } from '../../support/graph.js';
import { keyboard, mouse } from '../../support/input.js';
import { press } from '../../support/exploring.js';
import { clickOn, focusedIn, linksOf, middleOf, parts, texts, violationsIn } from '../auto/support.js';

const row = (field, values) => ({
  nodes: values.map((value, id) => ({ id, [field]: value, x: 44 * (id % 6) - 170, y: 44 * Math.floor(id / 6) - 100 })),
  links: [],
});
const colorAt = (graph, id) => pixelAt(graph, graph.getNode(id)).slice(0, 3).join();
const isDrawn = (graph, id) => pixelAt(graph, graph.getNode(id))[3] > 0;

/** How much of a column of pixels is covered, from `top` down. */
function inkBelow(graph, x, top, length) {
  return Array.from({ length }, (_, i) => pixelAt(graph, { x, y: top + i })[3] / 255).reduce((a, b) => a + b);
}

describe('ranges', () => {
  it('map values onto radii by area, and show their scale', async () => {
    const data = row('people', [1000, 5000, 9000, null]);
    const graph = await mountStill({ data, nodeVal: 'people', legend: true }, { 'node-size-range': '3 20' });
    [3, Math.sqrt((9 + 400) / 2), 20, 3].forEach((radius, id) => {
      const { x, y } = graph.getNode(id);
      expect(inkBelow(graph, x, y - 25, 50)).to.be.closeTo(2 * radius, 0.7);
    });
    expect(pickAt(graph, { x: graph.getNode(2).x, y: -82 }).node.id).to.equal(2);
    expect([texts(graph, 'legend-title'), texts(graph, 'legend-tick')]).to.eql([['people'], ['1000', '3000', '9000']]);
    const sampleWidth = () => parseFloat(getComputedStyle(parts(graph, 'legend-sample')[2], '::before').width);
    await graph.zoom(0.5).whenSettled();
    expect(sampleWidth()).to.be.closeTo(20, 0.1);
  });

  it('map values onto widths', async () => {
    const data = row('unused', [0, 0, 0, 0]);
    data.links = [0, 0.5, 1].map((flow, source) => ({ source, target: source + 1, flow }));
    const graph = await mountStill({ data, linkWidth: 'flow', linkWidthRange: [2, 10], linkColor: 'black' });
    [2, 6, 10].forEach((width, i) => expect(inkBelow(graph, 44 * i - 148, -110, 20)).to.be.closeTo(width, 0.3));
  });

  it('reject what is no pair of sizes', async () => {
    const graph = await mountStill({ data: row('val', [1, 4]) });
    const warnings = record(graph, 'graph-warning');
    for (const value of ['3', 'a b', [-1, 4], '1 2 3'])
      await Object.assign(graph, { nodeSizeRange: value }).whenSettled();
    expect(warnings.map(({ message }) => message.split(',')[0])).to.eql(
      Array(4).fill('nodeSizeRange takes two numbers from 0'),
    );
  });
});

describe('a palette', () => {
  const teams = [...'abbcccd'];
  const options = { nodeAutoColorBy: 'team', nodePalette: ['red', 'blue'], legend: true };

  it('colours the largest categories, and gives the others one grey', async () => {
    const graph = await mountStill({ data: row('team', teams), ...options });
    expect([3, 1].map((id) => colorAt(graph, id))).to.eql(['255,0,0', '0,0,255']);
    expect(colorAt(graph, 0)).to.equal(colorAt(graph, 6));
    expect(texts(graph, 'legend-toggle')).to.eql(['b2', 'c3', 'Other2']);
  });

  it('keeps the colours while the ranks change, until a grey category is far larger', async () => {
    const graph = await mountStill({ data: row('team', teams), ...options });
    await Object.assign(graph, { data: row('team', [...teams, ...'bbbaaa']) }).whenSettled();
    expect([3, 1].map((id) => colorAt(graph, id))).to.eql(['255,0,0', '0,0,255']);
    await Object.assign(graph, { data: row('team', [...teams, ...'bbbaaaaa']) }).whenSettled();
    expect([0, 1].map((id) => colorAt(graph, id))).to.eql(['255,0,0', '0,0,255']);
  });

  it('names a faulty colour', async () => {
    const graph = await mountStill({ data: row('team', teams), ...options });
    const errors = record(graph, 'graph-error');
    await Object.assign(graph, { nodePalette: ['red', 'bleu'] }).whenSettled();
    expect(errors.map(({ message }) => message)).to.eql(['nodePalette[1] is no colour: "bleu".']);
  });
});

describe('linkOpacity', () => {
  it('replaces the opacity of any link colour, which the legend still finds', async () => {
    const data = { ...row('unused', [0, 0]), links: [{ source: 0, target: 1, kind: 'road' }] };
    const graph = await mountStill({ data, linkWidth: 6, linkOpacity: 0.6, legend: true });
    const opacity = () => pixelAt(graph, { x: -148, y: -100 })[3];
    expect(opacity()).to.be.closeTo(153, 1);
    await Object.assign(graph, { linkAutoColorBy: 'kind' }).whenSettled();
    expect(opacity()).to.be.closeTo(153, 1);
    expect(texts(graph, 'legend-toggle')).to.eql(['road1']);
  });
});

describe("the legend's categories", () => {
  const options = { data: row('team', [...'abc']), nodeAutoColorBy: 'team', legend: true };
  async function shown(graph) {
    await graph.whenSettled();
    return [0, 1, 2].map((id) => +isDrawn(graph, id)).join('');
  }

  it('hide on a click and stand alone on a Shift-click or a double click, while nothing moves', async () => {
    const graph = await mountStill(options);
    const [events, before] = [record(graph, 'legend-toggle'), positions(graph)];
    const [a, b, c] = parts(graph, 'legend-toggle');
    await clickOn(b);
    expect([await shown(graph), b.ariaPressed, texts(graph, 'legend-count')]).to.eql(['101', 'false', ['1', '1', '1']]);
    await keyboard.holding('Shift', () => clickOn(c));
    expect(await shown(graph)).to.equal('001');
    await keyboard.holding('Shift', () => clickOn(c));
    expect(await shown(graph)).to.equal('111');
    expect(events.map(({ kind, category, hidden }) => [kind, category, ...hidden].join())).to.eql([
      'node,b,b',
      'node,c,a,b',
      'node,c',
    ]);
    await mouse.doubleClick(middleOf(a));
    expect([await shown(graph), positions(graph)]).to.eql(['100', before]);
    graph.legend = false;
    expect(await shown(graph)).to.equal('111');
  });

  it('work from the keyboard, keep the focus through new data, and obey a cancelled event', async () => {
    const graph = await mountStill(options);
    graph.focus();
    await press('Tab', 'ArrowDown', 'Space');
    expect(await shown(graph)).to.equal('101');
    graph.patch({ add: { nodes: [{ id: 3, team: 'b', x: 0, y: 99 }] } });
    await graph.whenSettled();
    expect(focusedIn(graph).textContent).to.equal('b2');
    await press('End', 'Shift+Enter');
    expect([await shown(graph), await violationsIn(graph)]).to.eql(['001', []]);
    graph.addEventListener('legend-toggle', (event) => event.preventDefault());
    await press('Enter');
    expect(await shown(graph)).to.equal('001');
  });

  it("take their names from a community's most linked members, and their words from messages", async () => {
    const data = { links: linksOf('a-b a-c a-d b-c b-d x-y') };
    const messages = { community: 'Gruppen' };
    const graph = await mount({ data, nodeAutoColorBy: '@community', legend: true, messages });
    expect([...texts(graph, 'legend-title'), ...texts(graph, 'legend-name')]).to.eql(['Gruppen', 'a, b', 'x, y']);
  });

  it('can lie along the bottom, below the fitted graph', async () => {
    const data = row(
      'team',
      Array.from({ length: 48 }, (_, i) => `team ${i % 9}`),
    );
    const graph = await mount({ ...options, data, legendPosition: 'bottom', cooldownTicks: 0 });
    const { top, width } = part(graph, 'legend').getBoundingClientRect();
    expect(width).to.equal(380);
    expect(onPage(graph, { x: 0, y: graph.getGraphBbox().y[1] }).y).to.be.below(top);
  });

  it('are in an export, beside the graph, unless they are hidden', async () => {
    const graph = await mountStill({ ...options, legend: false });
    const read = async () =>
      new DOMParser().parseFromString(await graph.toSVG({ zoom: 1 }), 'image/svg+xml').documentElement;
    const plain = await read();
    await Object.assign(graph, { legend: true }).whenSettled();
    await clickOn(parts(graph, 'legend-toggle')[1]);
    const svg = await read();
    expect([...svg.querySelectorAll('text')].map(({ textContent }) => textContent)).to.eql([
      'team',
      'a',
      '1',
      'c',
      '1',
    ]);
    expect(svg.width.baseVal.value).to.be.above(plain.width.baseVal.value + 100);
  });
});

describe('positions', () => {
  const corners = [
    [0, 0],
    [2, 0],
    [2, 1],
    [0, 1],
  ];
  const rectangle = (unit, offset) => ({
    nodes: corners.map(([x, y], id) => ({ id, x: offset + x * unit, y: offset + y * unit })),
    links: [{ source: 0, target: 2 }],
  });

  it('give one picture whatever the unit', async () => {
    const graphs = [];
    for (const data of [rectangle(0.001, -1), rectangle(5000, 4e6)])
      graphs.push(await mount({ data, positions: 'scaled' }));
    for (const graph of graphs) {
      expect(positions(graph).map((place) => place.map(Math.round))).to.eql([
        [-80, -40],
        [80, -40],
        [80, 40],
        [-80, 40],
      ]);
    }
  });

  it('put north up, shorten degrees of longitude, and leave a node without a place to the layout', async () => {
    const nodes = [
      { id: 0, lon: 10, lat: 59.9 },
      { id: 1, lon: 10.2, lat: 59.9 },
      { id: 2, lon: 10, lat: '60.1' },
      { id: 3 },
    ];
    const graph = await mount({ data: { nodes, links: [{ source: 0, target: 3 }] }, positions: 'geographic' });
    const [origin, east, north, free] = graph.nodes;
    expect((origin.y - north.y) / (east.x - origin.x)).to.be.closeTo(2, 0.01);
    expect([free.fx, Number.isFinite(free.x)]).to.eql([undefined, true]);
    await Object.assign(graph, { positions: null }).whenSettled();
    expect(origin.fx).to.equal(undefined);
  });
});
