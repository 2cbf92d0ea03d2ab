import { css } from '../core/dom.js';
import { GraphView } from '../core/graph-view.js';
import { OPTIONS } from '../element/options.js';
import { styles } from '../element/styles.js';
import { PLUGINS } from '../plugins/registry.js';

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
export function createView(): GraphView {
  const container = document.createElement('div');
  container.className = 'force-graph-container';
  container.style.position = 'relative';
  const shadowRoot = container.attachShadow({ mode: 'open' });
  // What the view asks of its element.
  let updateIsDue = false;
  const element = Object.assign(container, {
    attachInternals: undefined,
    hasUpdated: true,
    requestUpdate(): void {
      if (updateIsDue) return;
      updateIsDue = true;
      queueMicrotask(() => {
        updateIsDue = false;
        view.flush();
      });
    },
  });
  const view = new GraphView(element as never, {
    options: OPTIONS,
    plugins: PLUGINS,
    loadKeyboard: (use, onDemand) =>
      onDemand.request(
        'the keyboard',
        () => import('../core/keyboard.js'),
        (module) => use(module.KeyboardController),
      ),
  });
  const { stage, data, layout, viewport } = view;

  // The members of the element that annotations and diagnostics use.
  Object.defineProperties(container, {
    nodes: { get: () => data.store.nodes },
    links: { get: () => data.store.links },
    engine: { get: () => layout.info },
    getNode: { value: (id: unknown) => data.store.byId.find(id) },
    zoom: { value: () => viewport.k },
    whenSettled: { value: () => view.whenSettled() },
  });

  stage.surface.prepend(Object.assign(document.createElement('slot'), { name: 'canvas' }));
  container.append(Object.assign(stage.canvas, { slot: 'canvas', className: '' }));
  shadowRoot.append(stage.root, document.createElement('slot'));
  stage.styles.setBase(styles + peerStyles());
  return view;
}
