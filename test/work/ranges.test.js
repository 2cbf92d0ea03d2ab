import { expect } from '@open-wc/testing';
import { expectTidy } from '../panels/support.js';
import { press } from '../support/exploring.js';
import { mount, part, positions, record, until } from '../support/graph.js';
import { itOutsideWebKit, mouse, skipAnimations } from '../support/input.js';
import { along, clickOn, middleOf, parts, swipe, texts, undoAll } from './screen.js';
import { shown, team } from './support.js';

const open = (more) => mount({ data: team(), history: true, ...more }, { style: 'width: 780px; height: 580px' });
const timesShown = (graph) => [...new Set(graph.getData({ shown: true }).links.map(({ time }) => time))].sort();

describe('the timeline', () => {
  skipAnimations();

  it('takes a range from a drag, moves it and its ends, and moves no node', async () => {
    const graph = await open({ timeline: true });
    const [before, range, states] = [positions(graph), part(graph, 'range'), record(graph, 'state-change')];
    const drag = async (from, to) => {
      await mouse.drag(from, along(range, to));
      await graph.whenSettled();
      return timesShown(graph);
    };
    expect(await drag(along(range, 0.25), 0.45)).to.eql([2, 3, 4]);
    expect([part(graph, 'timeline-text').textContent, part(graph, 'timeline-count').textContent]).to.eql([
      '2 – 4',
      '9 of 30 links',
    ]);
    expect(await drag(along(range, 0.35), 0.55)).to.eql([4, 5, 6]);
    expect(await drag(middleOf(part(graph, 'to')), 0.9)).to.eql([4, 5, 6, 7, 8]);
    await until(() => states.length === 3);
    expect([graph.timeRange, positions(graph)]).to.eql([[4, 8], before]);
    await clickOn(part(graph, 'timeline-reset'));
    expect([timesShown(graph).length, await undoAll(graph)]).to.eql([10, 4]);
  });

  it('is set with the keys', async () => {
    const graph = await open({ timeline: true });
    part(graph, 'to').focus();
    await press('Home', 'ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight');
    await graph.whenSettled();
    expect([graph.timeRange, parts(graph, 'range-handle').map((handle) => handle.ariaValueText)]).to.eql([
      [2, 3],
      ['2', '3'],
    ]);
  });

  itOutsideWebKit('is set with a finger', async () => {
    const graph = await open({ timeline: true });
    await swipe(along(part(graph, 'range'), 0.25), along(part(graph, 'range'), 0.55));
    expect(graph.timeRange).to.eql([2, 5]);
  });

  it('plays to the end, as one step', async () => {
    const graph = await open({ timeline: true, timeRange: [6, 7] });
    const button = part(graph, 'timeline-play');
    await clickOn(button);
    expect(button.ariaLabel).to.equal('Pause');
    await until(() => button.ariaLabel === 'Play');
    expect([graph.timeRange, await undoAll(graph), graph.timeRange]).to.eql([[8, 9], 1, [6, 7]]);
  });
});

describe('the filters', () => {
  skipAnimations();

  it('take a range and a checklist, tell how many remain, and reset in one step', async () => {
    const graph = await open({ filters: 'age team' });
    expect(texts(graph, 'filter-name')).to.eql(['age', 'team']);
    await mouse.drag(middleOf(part(graph, 'from')), along(part(graph, 'range'), 0.5));
    await clickOn(parts(graph, 'filter-item')[0]);
    await graph.whenSettled();
    expect(graph.filterValues).to.eql({ 'node:age': { min: 29 }, 'node:team': { without: ['t0'] } });
    expect(shown(graph).nodes).to.eql([10, 11, 13, 14, 16, 17].map((i) => `n${i}`));
    expect(part(graph, 'filters-count').textContent).to.equal('6 of 18 nodes\n5 of 30 links');
    await clickOn(part(graph, 'filters-reset'));
    expect([shown(graph).nodes.length, await undoAll(graph)]).to.eql([18, 3]);
  });

  it('are found for all fields that suit, and a checklist is worked with the keys', async () => {
    const graph = await open({ filters: true });
    expect(texts(graph, 'filter-name')).to.eql(['team', 'kind', 'age', 'Connections', 'time of links']);
    part(graph, 'filter-item').firstChild.focus();
    await press(' ');
    expect(shown(graph).nodes).to.have.length(12);
  });

  it('share the element with the other panels at any size', async () => {
    const graph = await open({
      filters: true,
      timeline: true,
      legend: true,
      nodeAutoColorBy: 'team',
      controls: true,
      search: true,
    });
    for (const [width, height] of [
      [780, 580],
      [360, 560],
      [640, 300],
    ]) {
      graph.style.cssText = `width: ${width}px; height: ${height}px`;
      await until(() => part(graph, 'canvas').width === width * devicePixelRatio);
      await graph.whenSettled();
      expectTidy(graph);
    }
  });
});
