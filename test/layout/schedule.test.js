import { expect } from '@open-wc/testing';
import { randomTree } from '../../demo/generators.js';
import { loadDataset } from '../support/datasets.js';
import { create, nextEvent, record } from '../support/graph.js';
import { meanLinkLength } from './helpers.js';

describe('the schedule in a page', () => {
  const stopOf = (properties) => nextEvent(create(properties), 'engine-stop');

  it('follows explicit options in a worker too', async () => {
    const data = randomTree(1600);
    expect((await stopOf({ data, d3AlphaDecay: 0.1 })).ticks).to.equal(66);
    expect((await stopOf({ data, warmupTicks: 15, cooldownTicks: 5 })).ticks).to.equal(5);
  });

  it('ends by the clock when asked to', async () => {
    expect((await stopOf({ data: randomTree(5), d3AlphaDecay: 0, cooldownTime: 50 })).alpha).to.equal(1);
  });

  it('lets a small graph be seen to unfold', async () => {
    const graph = create({ data: await loadDataset('miserables') });
    const ticks = record(graph, 'engine-tick');
    await nextEvent(graph, 'engine-tick');
    const early = meanLinkLength(graph);
    await graph.whenSettled();
    expect(ticks.length).to.be.above(30);
    expect(meanLinkLength(graph)).to.be.above(1.2 * early);
  });
});
