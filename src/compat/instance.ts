import { SETTING_NAMES } from './defaults.js';
import { Facade } from './facade.js';

type Method = (...values: never[]) => unknown;

/** The element's methods that do not depend on the data. */
const PLAIN_METHODS = [
  'zoom',
  'centerAt',
  'screen2GraphCoords',
  'graph2ScreenCoords',
  'd3Force',
  'd3ReheatSimulation',
  'pauseAnimation',
  'resumeAnimation',
] as const;

/** A graph is a function that attaches it. Its methods need no `this`, because programs pass them as callbacks. */
export function createInstance(): (container: Element) => unknown {
  const facade = new Facade();
  const { host, feed } = facade;
  const graph = (container: Element): unknown => {
    host.moveInto(container);
    return graph;
  };
  const withData = (): typeof host => {
    feed.commit();
    return host;
  };

  const methods: Record<string, Method> = {};
  for (const name of SETTING_NAMES) {
    methods[name] = (...values) => {
      if (!values.length) return facade.get(name);
      facade.set(name, values[0]);
      return host;
    };
  }
  for (const name of PLAIN_METHODS) methods[name] = host[name].bind(host);
  Object.assign(methods, {
    // Without a filter, the element would leave hidden nodes out and take curves in.
    zoomToFit: (ms, padding, filter) => withData().zoomToFit(ms, padding, filter ?? (() => true)),
    getGraphBbox: (filter) => withData().getGraphBbox(filter),
    emitParticle: (link) => withData().emitParticle(link),
    stopAnimation: methods.pauseAnimation,
    _animationCycle: methods.resumeAnimation,
    resetProps() {
      facade.reset();
      return host;
    },
    _destructor() {
      facade.set('graphData', undefined);
      withData().pauseAnimation();
    },
  } satisfies Record<string, Method>);

  const chainable = Object.entries(methods).map(([name, method]) => [
    name,
    (...values: never[]): unknown => {
      const result = method(...values);
      return result === host ? graph : result;
    },
  ]);
  return Object.assign(graph, Object.fromEntries(chainable));
}
