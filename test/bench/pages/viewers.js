// This element, the peer and Cytoscape.js behind one interface. Each fills the page.

import cytoscape from 'cytoscape';
import ForceGraph from 'force-graph';
import { planted, randomTree } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { loadDataset } from '../../support/datasets.js';
import { picturesOf } from './internals.js';

/** A dataset by its name, a random tree by its size, or a network as `{ planted: size }`. `places` is the JSON of an `[x, y]` for each node. */
export async function loadGraph(name, places) {
  if (name.planted) return planted(name.planted);
  const data = typeof name === 'number' ? randomTree(name) : await loadDataset(name);
  JSON.parse(places ?? '[]').forEach(([x, y], i) => Object.assign(data.nodes[i], { x, y }));
  return data;
}

/** Resolves once the browser has drawn the frame that is due. */
export const afterFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function container() {
  const element = document.body.appendChild(document.createElement('div'));
  element.style.height = '100vh';
  return element;
}

/** Each takes the data, options under the peer's names, and listeners for moves of the view, frames and ticks. */
export const VIEWERS = {
  element(data, options, { moved, painted, ticked }) {
    const element = document.body.appendChild(document.createElement('force-graph'));
    Object.assign(element, options, { data });
    element.addEventListener('engine-tick', ticked);
    element.addEventListener('zoom', moved);
    element.addEventListener('render-frame-post', painted);
    const pictures = picturesOf(element);
    return {
      element,
      pictures,
      hasPicture: () => !!pictures.picture,
      fit: () => element.whenSettled(),
      stopLayout: () => Object.assign(element, { cooldownTicks: 0 }).whenSettled(),
      placeOf: (i) => element.graph2ScreenCoords(element.nodes[i].x, element.nodes[i].y),
    };
  },

  peer(data, options, { moved, painted, ticked }) {
    const graph = new ForceGraph(container()).onZoom(moved).onEngineTick(ticked).onRenderFramePost(painted);
    for (const [name, value] of Object.entries(options)) graph[name](value);
    graph.graphData(data);
    return {
      hasPicture: () => data.nodes[0].index !== undefined,
      stopLayout: () => new Promise((resolve) => graph.onEngineStop(resolve).cooldownTicks(0)),
      async fit() {
        // It takes the data in on a timer.
        while (data.nodes[0].index === undefined) await afterFrame();
        graph.minZoom(0).zoomToFit(0, 28);
        await afterFrame();
      },
      placeOf: (i) => graph.graph2ScreenCoords(data.nodes[i].x, data.nodes[i].y),
    };
  },

  cytoscape({ nodes, links }, _, { moved }) {
    const graph = cytoscape({
      container: container(),
      elements: {
        nodes: nodes.map(({ id, x, y }) => ({ data: { id: `${id}` }, position: { x, y } })),
        edges: links.map(({ source, target }) => ({ data: { source: `${source}`, target: `${target}` } })),
      },
      style: [
        { selector: 'node', style: { width: 8, height: 8 } },
        { selector: 'edge', style: { width: 1 } },
      ],
      layout: { name: 'preset', padding: 28 },
    });
    graph.on('viewport', moved);
    const rendered = graph.promiseOn('render');
    return { fit: () => rendered.then(afterFrame) };
  },
};
