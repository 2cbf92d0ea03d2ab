import { createPart } from '../core/dom.js';
import type { Pipeline } from '../core/pipeline.js';
import { isApple } from '../interaction/shortcuts.js';
import { ZoomGestures } from '../interaction/zoom-gestures.js';
import type { Stage } from './stage.js';

/** In doublings of the zoom: about one notch of a mouse wheel. */
const MAX_PINCH_STEP = 0.25;

/** Lets the user pan and zoom, as far as the options allow. */
export class Gestures {
  /** The most doublings of the zoom that one event of a pinch gives. */
  maxPinchStep = MAX_PINCH_STEP;
  readonly #gestures: ZoomGestures;
  #hint?: HTMLElement;

  /** `isPressClaimed` tells whether a drag has taken the present press. */
  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
    private readonly isPressClaimed: () => boolean,
  ) {
    const { viewport, view, options, emit } = pipeline;
    this.#gestures = new ZoomGestures(stage.surface, viewport, view.camera, {
      accepts: (event) => this.#accepts(event),
      allowsZoom: (event) => view.allows('enableZoomInteraction', event),
      allowsPan: (event) => view.allows('enablePanInteraction', event),
      wheelPans: ({ ctrlKey, metaKey }) => options.values.gestures === 'trackpad' && !ctrlKey && !metaKey,
      maxPinchStep: () => this.maxPinchStep,
      ended: () => emit('zoom-end', { ...viewport.view, byUser: true }),
    });
    this.update();
  }

  update(): void {
    const { gestures, enablePanInteraction, enableZoomInteraction } = this.pipeline.options.values;
    const takesTouch = gestures !== 'cooperative' && (enablePanInteraction || enableZoomInteraction);
    this.stage.surface.style.touchAction = takesTouch ? 'none' : 'pan-x pan-y';
  }

  /** Call when the view or the size has changed. */
  sync(): void {
    this.#gestures.sync();
  }

  #accepts(event: Event): boolean {
    const { stage, isPressClaimed } = this;
    const { frames } = this.pipeline.flush();
    const options = this.pipeline.options.values;
    const { type, button, ctrlKey, metaKey } = event as MouseEvent;
    if (frames.paused || isPressClaimed() || button || (type === 'mousedown' && ctrlKey)) return false;
    // Other content of the surface, such as a node's HTML, keeps its own presses.
    if (type !== 'wheel' && event.target !== stage.canvas) return false;
    if (options.gestures !== 'cooperative') return true;
    if (type === 'touchstart') return (event as TouchEvent).touches.length > 1;
    if (type !== 'wheel' || ctrlKey || metaKey) return true;
    if (options.enableZoomInteraction) this.#showHint();
    return false;
  }

  #showHint(): void {
    const hint = (this.#hint ??= createPart('div', 'hint panel', this.stage.root));
    hint.ariaHidden = 'true';
    const key = isApple() ? '⌘' : 'Ctrl';
    hint.textContent = this.pipeline.translate('zoomHint', '{key} + scroll to zoom', { key });
    hint.animate({ opacity: [1, 1, 1, 0] }, 1400);
  }
}
