import { expect } from '@open-wc/testing';
import { mountStill, pixelAt, urlOf } from '../../support/graph.js';
import { clickOn, parts, texts } from '../auto/support.js';

const dataOf = (...records) => ({
  nodes: records.map((fields, id) => ({ id, x: 50 * id - 170, y: 0, ...fields })),
  links: [],
});
const options = { nodeAutoColorBy: 'team', legend: true };

async function toggle(graph, name) {
  await clickOn(parts(graph, 'legend-toggle')[texts(graph, 'legend-name').indexOf(name)]);
  await graph.whenSettled();
}

const drawn = (graph, nodes = graph.nodes) => nodes.map((node) => +(pixelAt(graph, node)[3] === 255)).join('');

describe('hiding a category', () => {
  it('goes by the category, and not by the colour', async () => {
    const data = dataOf({ team: 'a' }, { team: 'b' }, { team: 'b', color: '#4c7fe6' }, {});
    const graph = await mountStill({ data, ...options });
    expect(pixelAt(graph, graph.nodes[2])).to.eql(pixelAt(graph, graph.nodes[0]));
    for (const [name, expected] of [
      ['a', '0111'],
      ['No value', '0110'],
      ['b', '0000'],
      ['a', '1000'],
    ]) {
      await toggle(graph, name);
      expect(drawn(graph), name).to.equal(expected);
    }
  });

  it('hides a collapsed group once all of its members are hidden', async () => {
    const data = dataOf(...[...'aab'].map((team) => ({ team, site: 'x' })), { team: 'c' });
    const graph = await mountStill({ data, ...options, nodeGroup: 'site', collapsedGroups: ['x'] });
    // Its node stands in the middle of its members.
    const group = [{ x: -120, y: 0 }];
    await toggle(graph, 'a');
    expect(drawn(graph, group)).to.equal('1');
    await toggle(graph, 'b');
    expect([drawn(graph, group), texts(graph, 'legend-toggle')]).to.eql(['0', ['a2', 'b1', 'c1']]);
  });

  for (const legendPosition of ['right', 'bottom']) {
    it(`moves nothing in a legend at the ${legendPosition}, though links go with their nodes`, async () => {
      const data = dataOf(...[...'abcc'].map((team) => ({ team })));
      data.links = [
        { source: 0, target: 2, kind: 'reads and writes many rows', load: 123456 },
        { source: 2, target: 3, kind: 'calls', load: 1 },
        { source: 1, target: 3, kind: 'calls', load: 2 },
      ];
      const links = { linkAutoColorBy: 'kind', linkWidth: 'load', linkWidthRange: [1, 8] };
      const graph = await mountStill({ data, ...options, ...links, legendPosition, width: 780, height: 500 });
      const boxes = () =>
        ['legend', 'legend-toggle'].flatMap((name) =>
          parts(graph, name).map((row) => row.getBoundingClientRect().toJSON()),
        );
      const before = boxes();
      for (const name of ['a', 'b', 'calls']) {
        await toggle(graph, name);
        expect(boxes(), name).to.eql(before);
      }
      expect(await graph.toSVG()).not.to.include('reads and');
      expect(graph.getData({ shown: true }).links).to.eql([]);
    });
  }

  it('lasts through a filter and a later state of the data, and ends with another file of the same ids', async () => {
    const data = dataOf({ team: 'a' }, { team: 'b' });
    const graph = await mountStill({ src: urlOf(JSON.stringify(data)), ...options });
    await toggle(graph, 'a');
    await Object.assign(graph, { nodeFilter: ({ team }) => team === 'b' }).whenSettled();
    await Object.assign(graph, { nodeFilter: null }).whenSettled();
    graph.patch({ update: { nodes: [{ id: 1, team: 'c' }] } });
    await graph.whenSettled();
    expect(drawn(graph)).to.equal('01');
    await Object.assign(graph, { src: urlOf(JSON.stringify(data)) }).whenSettled();
    expect(drawn(graph)).to.equal('11');
  });
});

it('auto chooses afresh for another file of the same ids and fields', async () => {
  const fileOf = (team, kind) => {
    const data = dataOf(...[...team].map((_, i) => ({ team: team[i], kind: kind[i] })));
    return urlOf(JSON.stringify(data));
  };
  const graph = await mountStill({ src: fileOf('aabbcc', 'xxxxxx'), auto: true });
  expect(graph.autoOptions.nodeAutoColorBy).to.equal('team');
  await Object.assign(graph, { src: fileOf('aaaaaa', 'xxyyzz') }).whenSettled();
  expect(graph.autoOptions.nodeAutoColorBy).to.equal('kind');
});
