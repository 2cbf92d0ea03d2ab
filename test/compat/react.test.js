import { expect } from '@open-wc/testing';
import {
  Activity,
  createContext,
  createElement as h,
  createRef,
  StrictMode,
  useContext,
  useEffect,
  useLayoutEffect,
  useState,
} from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import ForceGraph2D from '../../src/compat/react.ts';
import { attach, frames, record, until } from '../support/graph.js';
import { mouse } from '../support/input.js';
import { pair, tree } from './support.js';

describe('the React component', () => {
  let container, root, ref;
  const graph = (props) => h(ForceGraph2D, { ref, width: 400, height: 300, ...props });
  const render = (element) => flushSync(() => root.render(h(StrictMode, null, element)));
  const host = () => container.querySelector('.force-graph-container');

  beforeEach(() => {
    container = attach(document.createElement('div'));
    [root, ref] = [createRoot(container), createRef()];
  });
  afterEach(() => root.unmount());

  it('takes further options, and drops those that go', async () => {
    const graphData = pair();
    const minimap = () => host().shadowRoot.querySelector('[part~="minimap"]');
    render(graph({ graphData, cooldownTicks: 0, options: { minimap: true } }));
    await host().whenSettled();
    expect(minimap()).to.exist;
    const warnings = record(host(), 'graph-warning');
    render(graph({ graphData, cooldownTicks: 0, options: { miniMap: true, nodeRelSize: 9 } }));
    await host().whenSettled();
    expect(minimap()).to.not.exist;
    expect(warnings.map(({ message }) => message.split(',')[0])).to.eql([
      'options.miniMap is no option',
      'options.nodeRelSize is a prop of its own',
    ]);
  });

  it('gives a JSX label its context, and then shows text in its place', async () => {
    const Title = createContext();
    const Name = ({ id }) => h('b', null, `${useContext(Title)} ${id}`);
    const props = { graphData: pair(), cooldownTicks: 0, nodeLabel: ({ id }) => (id === 'a' ? h(Name, { id }) : id) };
    render(h(Title, { value: 'Dr' }, graph(props)));
    await host().whenSettled();
    for (const [x, text] of [
      [-40, 'Dr a'],
      [40, 'b'],
      [-40, 'Dr a'],
    ]) {
      const [box, point] = [host().getBoundingClientRect(), ref.current.graph2ScreenCoords(x, 0)];
      await mouse.move({ x: box.x + point.x, y: box.y + point.y });
      await until(() => host().textContent === text);
    }
  });

  it('lets an effect raise cooldownTicks for new data, though a frame of a canvas with no size comes first', async () => {
    const log = [];
    function App({ graphData }) {
      const [ticks, setTicks] = useState(0);
      useEffect(() => setTicks(3), [graphData]);
      // As on a busy page, the data is taken in and a frame runs before React gets to the effect.
      useLayoutEffect(() => {
        ref.current.getGraphBbox();
        ref.current.pauseAnimation().resumeAnimation();
      }, [graphData]);
      const onEngineStop = () => (log.push('stop'), flushSync(() => setTicks(0)));
      return graph({ graphData, width: 0, cooldownTicks: ticks, onEngineStop, onEngineTick: () => log.push('tick') });
    }
    for (const size of [4, 5]) {
      root.render(h(App, { graphData: tree(size) }));
      await until(() => log.includes('stop'));
      expect(log.splice(0)).to.eql(['tick', 'tick', 'tick', 'stop']);
    }
  });

  it('rests while an Activity hides it, and goes on with its view', async () => {
    let ticks = 0;
    const element = graph({ graphData: tree(9), onEngineTick: () => ticks++ });
    render(h(Activity, { mode: 'visible' }, element));
    await until(() => ticks);
    ref.current.zoom(7);
    render(h(Activity, { mode: 'hidden' }, element));
    ticks = 0;
    await frames(3);
    expect(ticks).to.equal(0);
    render(h(Activity, { mode: 'visible' }, element));
    await until(() => ticks);
    expect(ref.current.zoom()).to.equal(7);
  });
});
