import {
  createElement,
  forwardRef,
  isValidElement,
  Suspense,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type ReactPortal,
} from 'react';
import { createPortal } from 'react-dom';
import type { Fields } from '../graph/types.js';
import { Facade } from './facade.js';
import { createInstance, type Instance } from './instance.js';
import type { ForceGraphComponent } from './react-types.js';
import { isPeerSetting, settingNames, type SettingName } from './settings.js';

export type { ForceGraphMethods, ForceGraphProps, GraphData, LinkObject, NodeObject } from './react-types.js';

// prettier-ignore
const REF_METHODS = [
  'emitParticle', 'd3Force', 'd3ReheatSimulation', 'stopAnimation', 'pauseAnimation', 'resumeAnimation',
  'centerAt', 'zoom', 'zoomToFit', 'getGraphBbox', 'screen2GraphCoords', 'graph2ScreenCoords',
];

/** React 18 warns of a layout effect on the server. */
const useDomEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/** One component's graph. It outlives the effects, so that StrictMode, Suspense and `<Activity>` keep layout and view. */
class Binding {
  readonly facade = new Facade();
  readonly handle: Fields;
  readonly #names = new Set<string>(settingNames());
  readonly #graph: Instance = createInstance(this.facade, settingNames());
  #props: Fields = {};

  constructor(showLabel: (portal: ReactPortal | null) => void) {
    this.handle = Object.fromEntries(REF_METHODS.map((name) => [name, this.#graph[name]]));
    // React needs a parent whose children nobody else replaces.
    const parent = document.createElement('div');
    parent.style.display = 'contents';
    this.facade.labels.renderJsx = (label) => {
      const isJsx = isValidElement(label);
      // A label that suspends must not hide the graph.
      showLabel(isJsx ? createPortal(createElement(Suspense, null, label), parent) : null);
      return isJsx ? parent : undefined;
    };
  }

  /** As in the wrapper, a prop that is no longer passed keeps its value, and one that it does not know is ignored. */
  update(props: Fields): void {
    const { facade } = this;
    const before = this.#props;
    this.#props = props;
    for (const [name, value] of Object.entries(props)) {
      if (value !== before[name] && this.#names.has(name) && isPeerSetting(name))
        facade.set(name as SettingName, value);
    }
    for (const name of Object.keys({ ...before.options, ...props.options })) {
      const value = props.options?.[name];
      if (Object.is(value, before.options?.[name])) continue;
      if (this.#names.has(name) && !isPeerSetting(name)) facade.set(name as SettingName, value);
      else {
        const advice = this.#names.has(name) ? 'is a prop of its own' : 'is no option';
        facade.graphView.pipeline.problems.warn('invalid-option', `options.${name} ${advice}, and is ignored.`);
      }
    }
  }

  show(container: HTMLElement): void {
    if (this.facade.graphView.element.parentNode === container) this.facade.connect();
    else this.facade.attach(container);
  }

  hide(): void {
    this.facade.feed.suspended = true;
    this.facade.disconnect();
  }
}

/** A graph with the props and ref methods of `react-force-graph-2d`. On the server it renders an empty `div`. */
const ForceGraph2D = /* @__PURE__ */ forwardRef(function ForceGraph2D(props: Fields, ref) {
  const container = useRef<HTMLDivElement>(null);
  const binding = useRef<Binding>(null) as { current: Binding | null };
  const [label, showLabel] = useState<ReactPortal | null>(null);

  const [, setMounted] = useState(false);
  // This is set along with the updates that the app's effects make for the same data, and so is rendered with them.
  const [dataAfterEffects, setDataAfterEffects] = useState<unknown>();
  const { graphData } = props;

  useDomEffect(() => (binding.current ??= new Binding(showLabel)).update(props), [props]);
  useEffect(() => setDataAfterEffects(() => graphData), [graphData]);
  useDomEffect(() => {
    binding.current!.facade.simulation.awaitsSettings = dataAfterEffects !== graphData;
  }, [dataAfterEffects, graphData]);
  useDomEffect(() => {
    const { current } = binding;
    // react-test-renderer has no DOM nodes.
    if (container.current) current!.show(container.current);
    // A second render makes React run the app's effects at once. With the wrapper, too, they come before any timer.
    setMounted(true);
    return () => current!.hide();
  }, []);
  useImperativeHandle(ref, () => binding.current!.handle, []);

  return createElement('div', { ref: container }, label);
}) as unknown as ForceGraphComponent;

export default ForceGraph2D;
