import { Facade } from './facade.js';
import { createInstance } from './instance.js';
import { isPeerSetting, settingNames } from './settings.js';
import type { ForceGraphGeneric } from './methods.js';
import type { LinkObject, NodeObject } from './types.js';

export type { ForceGraphGeneric };
export type {
  CanvasCustomRenderFn,
  CanvasCustomRenderModeFn,
  CanvasLinkParticleRenderFn,
  CanvasPointerAreaPaintFn,
  GraphData,
  LinkObject,
  NodeObject,
} from './types.js';

/** A graph with the chainable API of the package `force-graph`. */
interface ForceGraph<
  N extends NodeObject = NodeObject,
  L extends LinkObject<N> = LinkObject<N>,
> extends ForceGraphGeneric<ForceGraph<N, L>, N, L> {
  /** Moves the graph into `container`, in place of what that holds. */
  (container: HTMLElement): ForceGraph<N, L>;
}

interface ForceGraphConstructor {
  /** Makes a graph in `container`, in place of what that holds. */
  new <N extends NodeObject = NodeObject, L extends LinkObject<N> = LinkObject<N>>(
    container: HTMLElement,
  ): ForceGraph<N, L>;
  /** Makes a graph that is in no container yet: `ForceGraph()(container)`. */
  <N extends NodeObject = NodeObject, L extends LinkObject<N> = LinkObject<N>>(): ForceGraph<N, L>;
}

const ForceGraph = function (container?: HTMLElement): unknown {
  // react-force-graph calls `ForceGraph({})`, and then every method that has a prop's name. Props such as `linkDistance`
  // have no effect there, and must not get one from the further options.
  const isUnderWrapper = !new.target && typeof container === 'object';
  const graph = createInstance(
    new Facade(),
    settingNames().filter((name) => !isUnderWrapper || isPeerSetting(name)),
  );
  return new.target && container !== undefined ? graph(container) : graph;
} as ForceGraphConstructor;

export default ForceGraph;
