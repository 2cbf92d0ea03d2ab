import { expect } from '@open-wc/testing';
import axe from 'axe-core';
import { attach, mountStill, part } from '../support/graph.js';
import { cross, press } from '../support/exploring.js';

async function violationsIn(element) {
  const { violations, passes } = await axe.run(element);
  expect(passes).not.to.be.empty;
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`);
}

describe('axe-core', () => {
  const panels = { selectable: true, minimap: true, controls: true, legend: true, nodeAutoColorBy: 'id' };
  const cases = {
    'a bare graph': [{}, {}],
    'a named graph': [{}, { 'aria-label': 'Compass' }],
    "the page's own role and tabindex": [{}, { role: 'figure', 'aria-label': 'Compass', tabindex: '0' }],
    'a picture': [{}, { role: 'img', 'aria-label': 'Compass' }],
    'the panels': [panels, {}],
  };
  for (const [name, [properties, attributes]] of Object.entries(cases)) {
    for (const colorScheme of ['light', 'dark']) {
      it(`finds nothing in ${name} on a ${colorScheme} page`, async () => {
        const main = attach(document.createElement('main'));
        Object.assign(main.style, { colorScheme, background: 'Canvas', color: 'CanvasText' });
        const graph = await mountStill({ data: cross(), ...properties }, attributes, main);
        expect(await violationsIn(main)).to.eql([]);
        graph.focus();
        await press('Home');
        expect(await violationsIn(main)).to.eql([]);
      });
    }
  }
});

describe('the summary', () => {
  it('counts what is in the graph', async () => {
    const graph = await mountStill({ data: cross() });
    expect(part(graph, 'canvas').ariaLabel).to.equal('Graph of 6 nodes and 4 links');
    graph.patch({ remove: { nodes: ['west', 'east', 'north'] } });
    expect(part(graph, 'canvas').ariaLabel).to.equal('Graph of 3 nodes and 1 link');
  });
});
