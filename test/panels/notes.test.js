import { expect } from '@open-wc/testing';
import { attach, create, part, record } from '../support/graph.js';
import { clickOn, focusedIn, isShown, staff, texts, violationsIn } from './support.js';

const twoDiagrams = new File(['digraph { a -> b } digraph { c -> d }'], 'two.dot');
const dangling = (target = '<img src=x>') => ({ ...staff(), links: [...staff().links, { source: 0, target }] });

/** A page that does nothing about warnings. The list gets their messages. */
function graphWithWarnings(options, parent) {
  const graph = create({ cooldownTicks: 0, ...options }, {}, parent);
  const warnings = [];
  graph.addEventListener('graph-warning', (event) => {
    event.stopPropagation();
    warnings.push(event.detail.message);
  });
  return [graph, warnings];
}

const show = (graph, data) => Object.assign(graph, { data }).whenSettled();
const load = (graph, file) => graph.load(file).then(() => graph.whenSettled());

describe('a note on the data', () => {
  for (const auto of [false, true]) {
    it(`says what a reader left out, until it is dismissed or other data comes${auto ? ', with auto' : ''}`, async () => {
      const [graph, warnings] = graphWithWarnings({ auto });
      await load(graph, twoDiagrams);
      expect(texts(graph, 'note')).to.eql(warnings).and.have.length(1);
      await clickOn(part(graph, 'notes-close'));
      expect([part(graph, 'notes'), focusedIn(graph).localName]).to.eql([null, 'canvas']);
      await load(graph, twoDiagrams);
      expect(texts(graph, 'note')).to.eql(warnings.slice(0, 1));
      await show(graph, staff());
      expect(part(graph, 'notes')).to.equal(null);
    });
  }

  it('names links to missing nodes as text, in a live region, and passes axe', async () => {
    const main = attach(document.createElement('main'));
    const [graph] = graphWithWarnings({}, main);
    await show(graph, dangling());
    const note = part(graph, 'note');
    expect([note.children.length, note.parentNode.role, getComputedStyle(note).visibility]).to.eql([
      0,
      'status',
      'visible',
    ]);
    expect(note.textContent).to.include('<img src=x>');
    expect(await violationsIn(main)).to.eql([]);
  });

  it('stays dismissed while the same data is refreshed', async () => {
    const [graph] = graphWithWarnings();
    await show(graph, dangling('x'));
    const note = part(graph, 'note');
    await show(graph, dangling('x'));
    expect(part(graph, 'note')).to.equal(note);
    await clickOn(part(graph, 'notes-close'));
    await show(graph, dangling('y'));
    expect(part(graph, 'notes')).to.equal(null);
    await show(graph, { nodes: [{ id: 'p' }], links: [{ source: 'p', target: 'q' }] });
    expect(texts(graph, 'note')).to.have.length(1);
  });

  it('is not shown for what concerns programmers, or what the page has dealt with', async () => {
    const [graph, warnings] = graphWithWarnings({ data: staff(), layout: 'none such' });
    await graph.focusNode('nobody').whenSettled();
    expect([warnings.length > 0, part(graph, 'notes')]).to.eql([true, null]);
    const cancelled = record(graph, 'graph-warning');
    for (let i = 0; i < 2; i++) await load(graph, twoDiagrams);
    expect([cancelled.length > 0, part(graph, 'notes')]).to.eql([true, null]);
  });

  it('can be hidden by its part, and then takes no room', async () => {
    attach(document.createElement('style')).textContent = 'force-graph::part(notes) { display: none }';
    const [graph] = graphWithWarnings();
    await show(graph, staff());
    const zoom = graph.zoom();
    await show(graph, dangling());
    expect([isShown(part(graph, 'notes')), part(graph, 'panel-toggle'), graph.zoom()]).to.eql([false, null, zoom]);
  });
});
