import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { press } from '../support/exploring.js';
import { attach, frames, mount, onPage, part, record, until } from '../support/graph.js';
import { itOutsideWebKit, mouse, skipAnimations, touch } from '../support/input.js';
import {
  buttonOf,
  clickOn,
  covers,
  expectTidy,
  focusedIn,
  isShown,
  middleOf,
  outsider,
  shownPanels,
  staff,
  violationsIn,
} from './support.js';

const base = () => ({ data: staff(), cooldownTicks: 0, nodeAutoColorBy: 'team' });
const ALL = { legend: true, search: true, details: true, controls: true, minimap: true };
const PHONE = { width: 390, height: 560 };

skipAnimations();
afterEach(() => mouse.move({ x: 795, y: 595 }));

describe('panels', () => {
  it('lie apart and leave the fitted graph free, at any size and in any combination', async () => {
    const flag = fc.boolean();
    const outsiders = [
      outsider('small', 'top-left', 90, 30),
      outsider('tall', 'top-right', 140, 900),
      outsider('wide', 'bottom-left', 600, 40),
    ];
    const states = fc.record({
      width: fc.constantFrom(320, 360, 390, 480, 560, 639, 640, 780),
      height: fc.constantFrom(160, 220, 300, 420, 580),
      ...{ legend: flag, search: flag, details: flag, controls: flag, minimap: flag },
      legendPosition: fc.constantFrom('right', 'bottom'),
      selection: fc.constantFrom([], [6], [0, 19]),
      dir: fc.constantFrom('ltr', 'rtl'),
      plugins: fc.subarray(outsiders),
      hasNote: flag,
    });
    const graph = await mount(base());
    // The test's own check of warnings would cancel them, and so hide the note.
    graph.addEventListener('graph-warning', (event) => event.stopPropagation());
    for (const { hasNote, ...state } of fc.sample(states, { seed: 23, numRuns: 60 })) {
      const data = staff();
      if (hasNote) data.links.push({ source: 0, target: 'nobody' });
      await Object.assign(graph, state, { data }).resetView().whenSettled();
      const when = JSON.stringify({ hasNote, ...state });
      expectTidy(graph, when);
      const hidden = graph.nodes.filter((node) =>
        shownPanels(graph).some(({ box }) => covers(box, onPage(graph, node))),
      );
      expect(hidden, when).to.eql([]);
      if (state.details && state.selection.length) {
        expect(isShown(part(graph, 'details')), when).to.equal(true);
        continue;
      }
      const wanted = ['legend', 'controls', 'minimap'].filter((name) => state[name]);
      wanted.push(...state.plugins.map(({ name }) => name), ...(hasNote ? ['notes'] : []));
      const lost = wanted.filter((name) => !isShown(part(graph, name)) && !isShown(buttonOf(graph, name)));
      expect(lost, when).to.eql([]);
    }
  });

  it("fold away by the element's size, open from their buttons, and come back", async () => {
    const graph = await mount({ ...base(), ...PHONE, legend: true, search: true });
    const [legend, button] = [part(graph, 'legend'), buttonOf(graph, 'legend')];
    const state = () => [isShown(legend), button.ariaExpanded];
    expect([...state(), button.ariaLabel, isShown(part(graph, 'search'))]).to.eql([false, 'false', 'Legend', true]);
    const before = shownPanels(graph);
    await clickOn(button);
    expect(state()).to.eql([true, 'true']);
    expectTidy(graph);
    for (const { element, box } of before) expect(element.getBoundingClientRect().toJSON()).to.eql(box.toJSON());
    part(graph, 'legend-toggle').focus();
    await press('Escape');
    expect([...state(), focusedIn(graph)]).to.eql([false, 'false', button]);
    await press('Enter');
    expect(state()).to.eql([true, 'true']);
    await mouse.click({ x: 30, y: 540 });
    expect(state()).to.eql([false, 'false']);
    await Object.assign(graph, { width: 780 }).whenSettled();
    expect([isShown(legend), button.isConnected]).to.eql([true, false]);
  });

  it('report no loop of resize observers when auto changes them for a new size', async () => {
    const graph = await mount({ data: staff(), auto: true, minimap: true, selection: [6] });
    const errors = [];
    const listening = new AbortController();
    addEventListener('error', ({ message }) => errors.push(message), listening);
    for (const [width, height] of [
      [780, 500],
      [500, 400],
      [290, 200],
      [780, 500],
    ]) {
      Object.assign(graph.style, { width: `${width}px`, height: `${height}px` });
      await frames(2);
      await graph.whenSettled();
      expectTidy(graph);
    }
    listening.abort();
    expect(errors).to.eql([]);
  });

  it('make way for a panel that grows, and for a size that the page gives to a part', async () => {
    const plugins = [outsider('first', 'top-left', 90, 30), outsider('second', 'top-left', 90, 30)];
    const graph = await mount({ ...base(), width: 780, height: 400, minimap: true, legend: true, plugins });
    const top = () => part(graph, 'second').offsetTop;
    const before = top();
    part(graph, 'first').style.height = '130px';
    await until(() => top() === before + 100);
    await Object.assign(graph, { plugins: [] }).whenSettled();
    attach(document.createElement('style')).textContent = 'force-graph::part(minimap) { width: 270px }';
    await until(() => part(graph, 'legend').offsetHeight < part(graph, 'minimap').offsetTop - 10);
    expect(part(graph, 'minimap').offsetWidth).to.equal(270);
    expectTidy(graph);
  });

  it('keep apart from the list of a search, the caption and an error', async () => {
    const graph = await mount({ ...base(), ...ALL, ...PHONE, legendPosition: 'bottom', selection: [6] });
    part(graph, 'search').focus();
    await press('p');
    expectTidy(graph);
    await press('Escape');
    expect(isShown(part(graph, 'details'))).to.equal(true);
    graph.focus();
    await press('Home');
    record(graph, 'graph-error');
    graph.data = 7;
    await until(() => part(graph, 'message'));
    for (const name of ['caption', 'message']) {
      const { top, bottom } = part(graph, name).getBoundingClientRect();
      expect(top).to.be.above(part(graph, 'search-box').getBoundingClientRect().bottom);
      expect(bottom).to.be.below(part(graph, 'details').getBoundingClientRect().top);
    }
  });

  it('pass axe while folded and open, and have targets of 24 px or more', async () => {
    const main = attach(document.createElement('main'));
    const plugins = [outsider('tall', 'top-right', 140, 900)];
    const graph = await mount({ ...base(), ...ALL, ...PHONE, plugins, dir: 'rtl', selection: [6] }, {}, main);
    for (const name of [null, 'legend', 'tall']) {
      if (name) await clickOn(buttonOf(graph, name));
      expect(await violationsIn(main)).to.eql([]);
      if (!matchMedia('(pointer: coarse)').matches) continue;
      const targets = [...graph.shadowRoot.querySelectorAll('button, input')].filter(isShown);
      expect(targets.filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 24)).to.eql([]);
    }
  });
});

describe('a panel that opens on a click', () => {
  async function doubleClickEverywhere(size, click) {
    const graph = await mount({ ...base(), ...ALL, ...size });
    const doubles = record(graph, 'node-double-click');
    const ids = [0, 4, 7, 10, 12, 15, 19];
    for (const id of ids) {
      await Object.assign(graph, { selection: [] }).resetView().whenSettled();
      const point = onPage(graph, graph.getNode(id));
      const before = shownPanels(graph);
      await click(point);
      await until(() => isShown(part(graph, 'details')));
      expect(graph.shadowRoot.elementFromPoint(point.x, point.y).localName).to.equal('canvas');
      expect(onPage(graph, graph.getNode(id))).to.eql(point);
      for (const { element, box } of before.filter(({ element }) => isShown(element))) {
        expect(element.getBoundingClientRect().toJSON()).to.eql(box.toJSON());
      }
      expectTidy(graph);
    }
    const point = onPage(graph, graph.getNode(19));
    await Object.assign(graph, { selection: [] }).whenSettled();
    doubles.length = 0;
    await mouse.doubleClick(point);
    expect(doubles.map(({ node }) => node.id)).to.include(19);
  }

  it('leaves that point free in a wide element', () => doubleClickEverywhere({ width: 780, height: 420 }, mouse.click));
  it('leaves that point free in a low element', () => doubleClickEverywhere({ width: 480, height: 220 }, mouse.click));
  itOutsideWebKit('leaves a tapped point free on a phone', () => doubleClickEverywhere(PHONE, touch.tap));

  it('stays at the edge that it took', async () => {
    const graph = await mount({ ...base(), details: true, width: 780, height: 300 });
    await graph.zoom(3).centerAt(100, 75).whenSettled();
    const places = [];
    for (const id of [5, 7, 6]) {
      await mouse.click(onPage(graph, graph.getNode(id)));
      await graph.whenSettled();
      places.push([graph.selection[0], part(graph, 'details').offsetLeft]);
    }
    expect(places).to.eql([5, 7, 6].map((id) => [id, 520]));
  });

  it('does not take the place of the match that was clicked', async () => {
    const graph = await mount({ ...base(), search: true, details: true, width: 780, height: 420 });
    await clickOn(part(graph, 'search'));
    await press('7');
    const point = middleOf(part(graph, 'search-result'));
    await mouse.click(point);
    await graph.whenSettled();
    const box = part(graph, 'details').getBoundingClientRect();
    expect([graph.selection, covers(box, point), covers(box, onPage(graph, graph.getNode(7)))]).to.eql([
      [7],
      false,
      false,
    ]);
  });

  it('keeps clear of it also when another plug-in opens it', async () => {
    const opener = {
      name: 'opener',
      setup: (host) =>
        host.element.addEventListener('node-click', () => outsider('own', 'top-left', 300, 200).setup(host)),
    };
    const graph = await mount({ ...base(), search: true, plugins: [opener], width: 780, height: 420 });
    const point = onPage(graph, graph.getNode(0));
    await mouse.click(point);
    await graph.whenSettled();
    expect([isShown(part(graph, 'own')), covers(part(graph, 'own').getBoundingClientRect(), point)]).to.eql([
      true,
      false,
    ]);
    expectTidy(graph);
  });
});
