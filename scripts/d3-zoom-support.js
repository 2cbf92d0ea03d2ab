// What d3-zoom needs of d3-selection, d3-dispatch, d3-transition and d3-interpolate, for one HTML element that never
// runs a transition. See scripts/trim-d3.mjs.

/** For each target, a function that removes the listener, by its name such as `wheel.zoom`. */
const removers = new WeakMap();

export function select(target) {
  const selection = {
    on(names, listener, options) {
      if (!removers.has(target)) removers.set(target, {});
      // d3-zoom reads a listener back only to pass a double tap on, which is the program's to use.
      if (listener === undefined) return undefined;
      for (const name of names.split(' ')) {
        const [type] = name.split('.');
        const byName = removers.get(target);
        byName[name]?.();
        byName[name] = listener && (() => target.removeEventListener(type, listener, options));
        if (listener) target.addEventListener(type, listener, options);
      }
      return selection;
    },
    property(name, value) {
      target[name] = typeof value === 'function' ? value.call(target) : value;
      return selection;
    },
    call(behavior) {
      behavior(selection);
      return selection;
    },
    style: (name, value) => target.style.setProperty(name, value),
    // d3-zoom filters by `touchable`, which is always true here.
    filter: () => selection,
    datum() {},
  };
  return selection;
}

export function pointer(event, element = event.currentTarget) {
  // As in d3, an SVG element's matrix accounts for CSS transforms.
  const svg = element.ownerSVGElement || element;
  if (svg.createSVGPoint) {
    const point = Object.assign(svg.createSVGPoint(), { x: event.clientX, y: event.clientY });
    const { x, y } = point.matrixTransform(element.getScreenCTM().inverse());
    return [x, y];
  }
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left - element.clientLeft, event.clientY - top - element.clientTop];
}

export function dispatch() {
  const listeners = {};
  return {
    on(type, listener) {
      listeners[type] = listener;
      return this;
    },
    call: (type, target, event) => listeners[type]?.call(target, event),
  };
}

export function interrupt() {}

export const interpolateZoom = null;
