// This element, the peer and Cytoscape.js behind one interface. Each fills the page.

import cytoscape from 'cytoscape';
import ForceGraph from 'force-graph';
import { randomTree } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { loadDataset } from '../../support/datasets.js';

/** A dataset by its name, or a random tree by its size. `places` holds an `[x, y]` for each node. */
export async function loadGraph(name, places) {
  const data = typeof name === 'number' ? randomTree(name) : await loadDataset(name);
  places?.forEach(([x, y], i) => Object.assign(data.nodes[i], { x, y }));
  return data;
}

/** Resolves once the browser has drawn the frame that is due. */
export const afterFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function container() {
  const element = document.body.appendChild(document.createElement('div'));
  element.style.height = '100vh';
  return element;
}

/** Each takes the data, options under the peer's names, and functions to call when the view moved or a frame was painted. */
export const VIEWERS = {
  element(data, options, { moved, painted }) {
    const element = document.body.appendChild(document.createElement('force-graph'));
    Object.assign(element, options, { data });
    element.addEventListener('zoom', moved);
    element.addEventListener('render-frame-post', painted);
    return {
      element,
      fit: () => element.whenSettled(),
      placeOf: (i) => element.graph2ScreenCoords(element.nodes[i].x, element.nodes[i].y),
      reheat: () => element.d3ReheatSimulation(),
    };
  },

  peer(data, options, { moved, painted }) {
    const graph = new ForceGraph(container()).onZoom(moved).onRenderFramePost(painted);
    for (const [name, value] of Object.entries(options)) graph[name](value);
    graph.graphData(data);
    return {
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
