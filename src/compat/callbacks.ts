import type { GraphView } from '../view/graph-view.js';
import type { Fields } from '../graph/types.js';
import type { CallbackName, Notify, Settings } from './settings.js';

/** The events of the core. Those of a plug-in occur only when the program has turned it on. */
const CORE_EVENT = /^(node|link|background)-(.*click|hover|drag)|^(zoom|engine|render|graph)/;

export function throwUncaught(error: unknown): void {
  queueMicrotask(() => {
    throw error;
  });
}

export function createNotify(settings: Settings): Notify {
  return (name: CallbackName, ...values) => {
    const callback = settings[name];
    try {
      if (typeof callback === 'function') callback(...values);
    } catch (error) {
      throwUncaught(error);
    }
  };
}

/**
 * Sends the view's events to `handlers`. `force-graph` dispatches no DOM events, and an app may have its own `zoom` or
 * `node-click`. So one of the core's is dispatched only if the container itself has a listener, and does not bubble.
 */
export function relayEvents(graphView: GraphView, handlers: Record<string, (detail: Fields) => void>): void {
  const { element, dispatch } = graphView;
  const heard = new Set<string>();
  const listen = element.addEventListener.bind(element);
  element.addEventListener = (...values: Parameters<typeof listen>): void => {
    heard.add(values[0]);
    listen(...values);
  };
  graphView.dispatch = (type, detail) => {
    handlers[type]?.(detail as Fields);
    if (!CORE_EVENT.test(type)) return dispatch(type, detail);
    const { CustomEvent } = graphView.stage.window;
    return !heard.has(type) || element.dispatchEvent(new CustomEvent(type, { detail, cancelable: true }));
  };
}
