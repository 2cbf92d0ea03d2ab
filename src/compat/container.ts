import { css } from '../core/dom.js';
import { GraphView } from '../view/graph-view.js';
import { OPTIONS } from '../plugins/built-in.js';
import { styles } from '../element/styles.js';
import { PLUGINS } from '../plugins/registry.js';
import type { ExposeMembers } from '../core/plugin-manager.js';
import { PickCanvas } from '../interaction/pick-canvas.js';
import { OnDemand } from '../on-demand.js';
import { PEER_CONVENTIONS } from './conventions.js';

/** Here the keyboard is off by default. */
const KEYBOARD = new OnDemand('the keyboard', () => import('../view/keyboard.js'));

/** Gives `force-graph`'s layout: the canvas is in the flow, and nothing is clipped. */
const peerStyles = (): string => css`
  :host {
    overflow: visible;
    contain: none;
  }
  :host::before,
  .tooltip {
    display: none;
  }
  .root,
  .surface {
    position: relative;
    width: fit-content;
    height: auto;
  }
  ::slotted(canvas) {
    display: block;
    outline: none;
    -webkit-tap-highlight-color: transparent;
  }
  ::slotted(.keyed) {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  ::slotted(.clickable) {
    cursor: pointer;
  }
  ::slotted(.grabbable) {
    cursor: grabbing;
  }
`;

/**
 * Makes a view in a plain `div`, which needs neither Lit nor a tag. Its canvas stays in the page's DOM, where
 * `querySelector` and the page's CSS reach it. The panels of the further options are in a shadow root.
 */
export function createView(expose: ExposeMembers): GraphView {
  const container = document.createElement('div');
  container.className = 'force-graph-container';
  container.style.position = 'relative';
  const shadowRoot = container.attachShadow({ mode: 'open' });
  // Without this, the container would get the element's role.
  Object.assign(container, { attachInternals: undefined });
  let updateIsDue = false;
  const view: GraphView = new GraphView(container, {
    options: OPTIONS,
    plugins: PLUGINS,
    conventions: PEER_CONVENTIONS,
    expose,
    manualView: true,
    keyboard: (downloads) => downloads.need(KEYBOARD)?.KeyboardController,
    requestUpdate() {
      if (updateIsDue) return;
      updateIsDue = true;
      queueMicrotask(() => {
        updateIsDue = false;
        view.pipeline.flush();
      });
    },
  });
  const { stage, gestures } = view;
  const { data, layout, viewport } = view.pipeline;
  stage.hasRendered = true;
  view.pointer.picker.canvas = new PickCanvas();
  // `force-graph` does not tame a pinch.
  gestures.maxPinchStep = Infinity;

  // The members of the element that annotations and diagnostics use.
  Object.defineProperties(container, {
    nodes: { get: () => data.nodes },
    links: { get: () => data.store.links },
    engine: { get: () => layout.info },
    getNode: { value: (id: unknown) => data.store.byId.find(id) },
    zoom: { value: () => viewport.k },
    whenSettled: { value: () => Promise.resolve().then(() => view.whenSettled()) },
  });

  stage.surface.prepend(Object.assign(document.createElement('slot'), { name: 'canvas' }));
  container.append(Object.assign(stage.canvas, { slot: 'canvas', className: '' }));
  shadowRoot.append(stage.root, document.createElement('slot'));
  stage.styles.setBase(styles + peerStyles());
  return view;
}
