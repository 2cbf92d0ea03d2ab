import type { PluginEntry, Remove } from '../core/contract.js';
import { exposePlugin } from '../core/members.js';
import type { Pipeline } from '../core/pipeline.js';
import { emptyBox, extendBox } from '../graph/geometry.js';
import type { Box, Fields, LiveLink, LiveNode } from '../graph/types.js';
import type { D3Force } from '../layout/built-in-forces.js';
import { BUILT_IN_NAMES } from '../plugins/built-in.js';
import { nodeBounds } from '../render/bounds.js';
import { toFunction } from './accessors.js';
import type { Facade } from './facade.js';
import { isPlaced } from './mirror.js';
import type { SettingName } from './settings.js';

type Method = (...values: never[]) => unknown;
type NodeFilter = (node: LiveNode, index?: number, nodes?: LiveNode[]) => unknown;

/** A graph is a function that attaches it. */
export type Instance = ((container: Element) => Instance) & Record<string, (...values: unknown[]) => unknown>;

/** The box around the nodes that pass `filter`, hidden ones included. */
function measure({ graphView, settings, feed }: Facade, filter: NodeFilter = () => true): Box | null {
  const nodes: LiveNode[] = settings.graphData?.nodes;
  // `force-graph` would give NaN for nodes that it has not placed yet.
  if (!Array.isArray(nodes) || !nodes.every((node) => node && isPlaced(node))) feed.commit();
  const { data, options, style } = graphView.pipeline.flush();
  const hasOwnSizes = options.isSet('nodeShape') || options.isSet('nodeSizeRange');
  if (hasOwnSizes || data.failure || !Array.isArray(nodes)) {
    feed.commit();
    return nodeBounds(style.scene, filter);
  }
  const box = emptyBox();
  const valueOf = toFunction(settings.nodeVal);
  for (const node of nodes.filter(filter).filter(isPlaced)) {
    const radius = Math.sqrt(Math.max(0, Number(valueOf(node) || 1))) * settings.nodeRelSize;
    extendBox(box, +node.x, +node.y, radius || 0);
  }
  return box.x0 <= box.x1 ? box : null;
}

/** The methods need no `this`, because programs pass them as callbacks. */
export function createInstance(facade: Facade, names: SettingName[]): Instance {
  const { graphView, simulation, zoom, feed, settings } = facade;
  const { viewport } = graphView.pipeline;
  const graph = ((container: Element): Instance => {
    facade.attach(container);
    return graph;
  }) as Instance;
  const chain: (done: void) => Instance = () => graph;
  // The size counts also where nothing can be drawn, as in a simulated DOM.
  const sized = (): typeof viewport =>
    Object.assign(Object.create(viewport), { width: +settings.width, height: +settings.height });

  const methods: Record<string, Method> = {
    zoom: (k?: number, ms?: number) => (k === undefined ? viewport.k : chain(zoom.moveTo({ k }, ms))),
    centerAt: (x?: number, y?: number, ms?: number) =>
      x === undefined && y === undefined
        ? { x: viewport.x, y: viewport.y }
        : chain(zoom.moveTo({ x: x ?? viewport.x, y: y ?? viewport.y }, ms)),
    zoomToFit(ms?: number, padding = 10, filter?: NodeFilter) {
      const box = measure(facade, filter ?? undefined);
      if (!box) return graph;
      const { x0, y0, x1, y1 } = box;
      const k = Math.min((settings.width - 2 * padding) / (x1 - x0), (settings.height - 2 * padding) / (y1 - y0));
      zoom.moveTo({ x: (x0 + x1) / 2, y: (y0 + y1) / 2 }, ms);
      return chain(zoom.moveTo({ k: Math.max(1e-12, Math.min(1e12, k)) }, ms));
    },
    getGraphBbox(filter?: NodeFilter) {
      const box = measure(facade, filter ?? undefined);
      return box && { x: [box.x0, box.x1], y: [box.y0, box.y1] };
    },
    screen2GraphCoords: (x: number, y: number) => sized().toGraph(x, y),
    graph2ScreenCoords: (x: number, y: number) => sized().toScreen(x, y),
    d3Force(name: string, force?: D3Force | null) {
      feed.touched = true;
      if (force === undefined) return simulation.forces.get(name);
      graphView.pipeline.problems.clearError(`force "${name}"`);
      simulation.forces.set(name, force);
      return chain(simulation.settingsChanged());
    },
    d3ReheatSimulation: () => chain(simulation.reheat(1)),
    emitParticle(link: LiveLink) {
      // A particle on a link that the view does not know yet would be dropped.
      if (link && !graphView.pipeline.data.graph.hasLink(link)) feed.commit();
      return chain(link && graphView.pipeline.painter.emitParticle(link));
    },
    pauseAnimation: () => chain(facade.pause()),
    resumeAnimation: () => chain(facade.resume()),
    resetProps: () => chain(facade.reset()),
    _destructor() {
      facade.set('graphData', undefined);
      feed.commit();
      graphView.pipeline.frames.paused = true;
      facade.disconnect();
    },
  };
  methods.stopAnimation = methods.pauseAnimation;
  methods._animationCycle = methods.resumeAnimation;
  for (const name of names) {
    methods[name] = (...values) => (values.length ? chain(facade.set(name, values[0])) : facade.get(name));
  }
  facade.expose = (plugin) => exposeOnInstance(graph, graphView.pipeline, plugin);
  return Object.assign(graph, methods);
}

/** The options of a user's plug-in become chainable methods, as all others are. */
function exposeOnInstance(graph: Instance, pipeline: Pipeline, plugin: PluginEntry): Remove {
  const members: Fields = {};
  exposePlugin(members, plugin, () => pipeline, BUILT_IN_NAMES);
  const names = Object.getOwnPropertyNames(members).filter((name) => !(name in graph));
  for (const name of names) {
    graph[name] = (...values) => {
      if (plugin.methods?.includes(name)) return members[name](...values);
      if (!values.length) return members[name];
      members[name] = values[0];
      return graph;
    };
  }
  return () => names.forEach((name) => delete graph[name]);
}
