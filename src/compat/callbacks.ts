import type { GraphView } from '../core/graph-view.js';
import type { ForceGraphEventDetails } from '../element/events.js';
import type { Callbacks } from './types.js';

type EventType = keyof ForceGraphEventDetails;

export type CallbackName = keyof Callbacks<never, never>;

interface Callback {
  type: EventType;
  toArguments(detail: unknown): unknown[];
}

function on<Type extends EventType>(
  type: Type,
  toArguments: (detail: ForceGraphEventDetails[Type]) => unknown[],
): Callback {
  return { type, toArguments };
}

const CALLBACKS: Record<CallbackName, Callback> = {
  onNodeClick: on('node-click', ({ node, sourceEvent }) => [node, sourceEvent]),
  onNodeRightClick: on('node-right-click', ({ node, sourceEvent }) => [node, sourceEvent]),
  onNodeHover: on('node-hover', ({ node, previous }) => [node, previous]),
  onNodeDrag: on('node-drag', ({ node, translate }) => [node, translate]),
  onNodeDragEnd: on('node-drag-end', ({ node, translate }) => [node, translate]),
  onLinkClick: on('link-click', ({ link, sourceEvent }) => [link, sourceEvent]),
  onLinkRightClick: on('link-right-click', ({ link, sourceEvent }) => [link, sourceEvent]),
  onLinkHover: on('link-hover', ({ link, previous }) => [link, previous]),
  onBackgroundClick: on('background-click', ({ sourceEvent }) => [sourceEvent]),
  onBackgroundRightClick: on('background-right-click', ({ sourceEvent }) => [sourceEvent]),
  onZoom: on('zoom', ({ k, x, y }) => [{ k, x, y }]),
  onZoomEnd: on('zoom-end', ({ k, x, y }) => [{ k, x, y }]),
  onRenderFramePre: on('render-frame-pre', ({ ctx, scale }) => [ctx, scale]),
  onRenderFramePost: on('render-frame-post', ({ ctx, scale }) => [ctx, scale]),
  onEngineTick: on('engine-tick', () => []),
  onEngineStop: on('engine-stop', () => []),
  onDagError: on('dag-error', ({ cycle }) => [cycle]),
};

export const CALLBACK_NAMES = Object.keys(CALLBACKS) as CallbackName[];

export function isCallback(name: string): name is CallbackName {
  return name in CALLBACKS;
}

function throwCycle(cycle: unknown[]): never {
  throw new Error(`dagMode needs a graph without cycles, but found ${cycle.join(' -> ')}. Handle it with onDagError.`);
}

/** Calls the `on…` settings for the element's events. What a callback throws is an uncaught error of the page. */
export class CallbackRelay {
  constructor(
    private readonly graphView: GraphView,
    private readonly settings: Record<CallbackName, unknown>,
  ) {
    // Click callbacks also get the event that began the press, as their last argument.
    let press: PointerEvent | undefined;
    graphView.stage.canvas.addEventListener('pointerdown', (event) => (press = event));
    for (const name of CALLBACK_NAMES) {
      const { type, toArguments } = CALLBACKS[name];
      graphView.element.addEventListener(type, (event) => {
        const callback = settings[name] ?? (name === 'onDagError' && throwCycle);
        if (typeof callback !== 'function') return;
        callback(...toArguments((event as CustomEvent).detail), ...(type.endsWith('click') ? [press] : []));
      });
    }
  }

  /** Only a right click that has a callback keeps the browser's menu shut. */
  changed(name: CallbackName): void {
    this.graphView.pointer.heard[this.settings[name] ? 'add' : 'delete'](CALLBACKS[name].type);
  }
}
