// Programs for the wrapper and for our component.

import { forceCollide } from 'd3-force';
import { createElement as h, createRef, StrictMode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { pair, tree } from './recorder.js';

const SIZE = { width: 400, height: 300 };

/** Returns a function that renders at once. */
export function createRenderer(t) {
  const root = createRoot(t.container);
  t.afterwards(() => root.unmount());
  return (element) => flushSync(() => root.render(element));
}

export default {
  async 'props, callbacks and the ref'(t) {
    const [render, ref, data] = [createRenderer(t), createRef(), tree(12)];
    const callbacks = Object.fromEntries(['onZoom', 'onEngineTick', 'onEngineStop'].map((name) => [name, t.spy(name)]));
    render(
      h(t.ForceGraph2D, { ...SIZE, ...callbacks, ref, graphData: data, cooldownTicks: 5, nodeAutoColorBy: 'group' }),
    );
    const handle = ref.current;
    t.note('ref', Object.keys(handle), t.container.querySelector('div > div > div > canvas') === t.canvas);
    await t.frames(8);
    t.note('chain', handle.zoomToFit().graphData() === data, handle.d3Force('link').distance()());
    t.noteData(data);
    render(h(t.ForceGraph2D, { ...SIZE, ref, graphData: data, nodeRelSize: 8 }));
    await t.frames(2);
    t.note('same ref', ref.current === handle);
    t.notePicture();
    render(null);
    await t.frames(2);
    t.note('gone', ref.current, t.container.innerHTML);
  },

  async 'props that are ignored, removed, or undefined'(t) {
    const [render, ref, data] = [createRenderer(t), createRef(), tree(6)];
    const ignored = {
      linkDistance: 200,
      nodeText: 'name',
      minimap: true,
      zoom: 9,
      style: { color: 'red' },
      children: 'x',
    };
    for (const props of [{ nodeRelSize: 9, linkColor: 'red' }, {}, { nodeRelSize: 7 }, { nodeRelSize: undefined }]) {
      render(h(t.ForceGraph2D, { ...SIZE, ...ignored, ...props, ref, graphData: data, cooldownTicks: 10 }));
      await t.frames(12);
      t.note('box', ref.current.getGraphBbox(), t.container.firstChild.attributes.length);
      t.notePicture();
    }
  },

  async 'forces from an effect count in the warm-up, also under StrictMode'(t) {
    const data = tree(15);
    function App() {
      const ref = useRef();
      useEffect(() => {
        ref.current.d3Force('charge').strength(-90);
        ref.current.d3Force('collide', forceCollide(12));
      }, []);
      const onEngineStop = () => t.noteView(ref.current.zoomToFit());
      return h(t.ForceGraph2D, { ...SIZE, ref, graphData: data, warmupTicks: 60, cooldownTicks: 0, onEngineStop });
    }
    createRenderer(t)(h(StrictMode, null, h(App)));
    await t.frames(3);
    t.noteData(data);
    t.notePicture();
  },

  async 'effects, and the props that they set, come in the task that mounts the graph'(t) {
    for (const width of [400, 0]) {
      const data = tree(6);
      let mounted = false;
      function App() {
        const [ticks, setTicks] = useState(0);
        useLayoutEffect(() => queueMicrotask(() => (t.note('end of task'), (mounted = true))), []);
        useLayoutEffect(() => t.note('commit', ticks), [ticks]);
        useEffect(() => (t.note('effect'), setTicks(10)), []);
        const callbacks = { onEngineTick: t.spy('tick'), onEngineStop: t.spy('stop') };
        return h(t.ForceGraph2D, { ...SIZE, ...callbacks, width, graphData: data, cooldownTicks: ticks });
      }
      const root = createRoot(t.container);
      root.render(h(App));
      await t.until(() => mounted);
      await t.frames(20);
      t.noteData(data, '__controlPoints');
      root.unmount();
    }
  },

  async 'state from hovers and clicks, inline props, and a JSX label'(t) {
    const [data, ref] = [pair(), createRef()];
    function App() {
      const [hovered, setHovered] = useState(null);
      const [clicks, setClicks] = useState(0);
      return h(t.ForceGraph2D, {
        ...{ ...SIZE, ref, graphData: data, cooldownTicks: 0, nodeRelSize: 6 + clicks },
        nodeColor: (node) => (node === hovered ? 'red' : 'gray'),
        nodeLabel: ({ name }) => h('b', null, name),
        onNodeHover: (node) => flushSync(() => setHovered(node)),
        onNodeClick: (node) => (t.note('click', node, clicks), flushSync(() => setClicks(clicks + 4))),
        onEngineStop: t.spy('stop'),
      });
    }
    createRenderer(t)(h(App));
    await t.rest();
    for (const node of data.nodes) await t.click(ref.current, node);
    await t.until(() => t.container.querySelector('.float-tooltip-kap b')?.textContent === 'Bo');
    t.notePicture();
  },
};
