import { expect } from '@open-wc/testing';
import { press } from '../support/exploring.js';
import { mountStill, part } from '../support/graph.js';
import { focusedIn, linksOf, parts, staff, texts } from './support.js';

const wide = () => ({ data: staff(), width: 780, height: 420 });

/** The key events that reach the page, as `type key`. With `prevented`, only those whose default was prevented. */
let listening;
function heardByPage({ prevented = false } = {}) {
  const heard = [];
  listening = new AbortController();
  const hear = (event) => {
    if (!/^(Alt|Control|Shift)$/.test(event.key) && (!prevented || event.defaultPrevented))
      heard.push(`${event.type} ${event.key}`);
    // Alt+Left would leave the page of the tests.
    if (event.altKey) event.preventDefault();
  };
  for (const type of ['keydown', 'keypress', 'keyup']) document.addEventListener(type, hear, listening);
  return heard;
}
afterEach(() => listening?.abort());

describe('the search box', () => {
  it('keeps what is typed from the page, and leaves it the other keys', async () => {
    const graph = await mountStill({ ...wide(), search: true });
    part(graph, 'search').focus();
    const heard = heardByPage();
    await press('p', '/', 'Backspace', 'Space', 'ArrowLeft', 'ArrowDown', 'Control+a');
    expect([part(graph, 'search').value, heard]).to.eql(['p ', []]);
    await press('Backspace', 'Escape', 'Control+m');
    expect(heard.filter((text) => text.startsWith('keydown'))).to.eql(['keydown Escape', 'keydown m']);
  });

  it('chooses nothing on the Enter that ends a composition', async () => {
    const graph = await mountStill({ ...wide(), search: true });
    const input = part(graph, 'search');
    input.focus();
    await press('7');
    // No driver can type through Safari's input methods, so these are the events that it and Chromium send.
    for (const fields of [{ keyCode: 229 }, { isComposing: true }]) {
      const event = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true, ...fields });
      expect([input.dispatchEvent(event), graph.selection, input.value]).to.eql([true, [], '7']);
    }
    await press('Enter');
    expect(graph.selection).to.eql([7]);
  });

  it('passes the focus to the next control from a list that scrolls', async () => {
    const graph = await mountStill({ ...wide(), height: 200, search: true, details: true, selection: [3] });
    part(graph, 'search').focus();
    await press('p');
    const list = part(graph, 'search-results');
    expect(list.scrollHeight).to.be.above(list.clientHeight);
    await press('Tab');
    expect(part(graph, 'details').contains(focusedIn(graph))).to.equal(true);
  });

  it('keeps its text for a later state of the data, and not for other data', async () => {
    const graph = await mountStill({ ...wide(), search: true });
    part(graph, 'search').focus();
    await press('7');
    await Object.assign(graph, { data: staff() }).whenSettled();
    expect([part(graph, 'search').value, texts(graph, 'search-status')]).to.eql(['7', ['2 matches']]);
    await Object.assign(graph, { data: { links: linksOf('7-x x-y') } }).whenSettled();
    expect([part(graph, 'search').value, texts(graph, 'search-status')]).to.eql(['', ['']]);
  });
});

describe('the legend', () => {
  const withLegend = (more) => mountStill({ ...wide(), legend: true, nodeAutoColorBy: 'team', ...more });

  it('is a toolbar, whose arrows follow the direction of the page', async () => {
    const graph = await withLegend({ legendPosition: 'bottom', dir: 'rtl' });
    const toggles = parts(graph, 'legend-toggle');
    toggles[0].focus();
    await press('ArrowLeft', 'ArrowLeft', 'ArrowRight');
    expect([part(graph, 'legend').role, toggles.indexOf(focusedIn(graph))]).to.eql(['toolbar', 1]);
    await Object.assign(graph, { nodeAutoColorBy: null, nodeColorScale: 'id' }).whenSettled();
    expect(part(graph, 'legend').role).to.equal('group');
  });

  it('leaves modified keys alone, as the other panels do', async () => {
    const graph = await withLegend({ search: true, details: true, controls: true, selection: [3] });
    part(graph, 'search').value = 'p';
    const prevented = heardByPage({ prevented: true });
    for (const name of ['legend-toggle', 'search', 'details-node', 'zoom-in']) {
      part(graph, name).focus();
      await press('Alt+ArrowLeft', 'Alt+ArrowDown', 'Control+End', 'Control+ArrowUp');
      expect([name, prevented, focusedIn(graph)]).to.eql([name, [], part(graph, name)]);
    }
    expect(texts(graph, 'search-result')).to.eql([]);
  });
});
