// What an app's own unit tests do, with no mocks and no settings. jest.cjs and vitest.spec.mjs supply the modules.
/* global module */

module.exports = ({ test, expect, beforeEach, afterEach, spyOn }, { ForceGraph, ForceGraph2D, React, createRoot }) => {
  const people = () => ({ nodes: [{ id: 'Ada' }, { id: 'Bo' }], links: [{ source: 'Ada', target: 'Bo' }] });
  const distance = ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y);
  const mount = (tag) => document.body.appendChild(document.createElement(tag));

  let spies;
  beforeEach(() => void (spies = ['error', 'warn'].map((level) => spyOn(console, level))));
  afterEach(() => {
    document.body.replaceChildren();
    const logged = spies.flatMap((spy) => spy.mock.calls);
    for (const spy of spies) spy.mockRestore();
    expect(logged).toEqual([]);
  });

  test('the element lays its data out, and fires events', async () => {
    const graph = mount('force-graph');
    const events = [];
    for (const type of ['graph-load', 'engine-stop', 'graph-error']) {
      graph.addEventListener(type, () => events.push(type));
    }
    Object.assign(graph, { data: people(), nodeText: 'id', nodeAutoColorBy: 'id', legend: true, controls: true });
    await graph.whenSettled();
    expect(events).toEqual(['graph-load', 'engine-stop']);
    expect(distance(graph.nodes)).toBeGreaterThan(20);
    expect(graph.shadowRoot.querySelector('.legend').textContent).toContain('Ada');
  });

  test('the element reads inline JSON', async () => {
    document.body.innerHTML = `<force-graph><script type="application/json">${JSON.stringify(people())}</script></force-graph>`;
    const graph = document.querySelector('force-graph');
    await graph.whenSettled();
    expect(graph.nodes.map(({ id }) => id)).toEqual(['Ada', 'Bo']);
  });

  test('compat lays its data out', async () => {
    const data = people();
    const graph = new ForceGraph(mount('div')).warmupTicks(100).cooldownTicks(1);
    await new Promise((resolve) => graph.onEngineStop(resolve).graphData(data));
    expect(distance(data.nodes)).toBeGreaterThan(20);
    graph._destructor();
  });

  test('the React component mounts, lays its data out and unmounts', async () => {
    const [graphData, ref, container] = [people(), React.createRef(), mount('div')];
    const root = createRoot(container);
    await new Promise((onEngineStop) => {
      const props = { ref, graphData, warmupTicks: 100, cooldownTicks: 1, onEngineStop };
      root.render(React.createElement(React.StrictMode, null, React.createElement(ForceGraph2D, props)));
    });
    expect(distance(graphData.nodes)).toBeGreaterThan(20);
    expect(ref.current.zoom()).toBeGreaterThan(0);
    root.unmount();
    expect(container.childElementCount).toBe(0);
  });
};
