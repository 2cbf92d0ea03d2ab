import { createPart, css } from '../core/dom.js';
import type { Pipeline } from '../core/pipeline.js';
import type { Viewport } from '../graph/viewport.js';
import type { Scene } from '../style/scene.js';
import type { FocusController } from './focus.js';
import type { Stage } from './stage.js';

const STYLES = css`
  .reset-view {
    position: absolute;
    top: 50%;
    left: 50%;
    translate: -50% -50%;
    padding: 11px 16px;
    cursor: pointer;
  }
`;

/** Whether there are nodes to see, and none of them is in view. */
function isLost({ graph, nodes: { visible, radius, look } }: Scene, viewport: Viewport): boolean {
  const { x0, y0, x1, y1 } = viewport.visibleBox();
  let hasNodes = false;
  for (let i = 0; i < graph.nodeCount; i++) {
    if (!visible[i]) continue;
    hasNodes = true;
    const [width, height] = look ? look.extent(i) : [radius[i], radius[i]];
    if (graph.x[i] + width > x0 && graph.x[i] - width < x1 && graph.y[i] + height > y0 && graph.y[i] - height < y1)
      return false;
  }
  return hasNodes;
}

/** A button that leads back to the graph, whenever none of it is in view. */
export class WayBack {
  #button?: HTMLButtonElement;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
    private readonly focus: FocusController,
  ) {}

  update(scene: Scene): void {
    const { viewport, view, translate } = this.pipeline;
    const shows = !view.gliding && !this.focus.gliding && isLost(scene, viewport);
    if (!shows) {
      if (this.#button?.matches(':focus')) this.stage.canvas.focus({ preventScroll: true });
      this.#button?.remove();
      return;
    }
    const button = (this.#button ??= this.#createButton());
    const text = translate('resetView', 'Back to the graph');
    if (button.textContent !== text) button.textContent = text;
    // Inside the surface, the wheel still zooms over it.
    if (!button.parentNode) this.stage.surface.append(button);
  }

  #createButton(): HTMLButtonElement {
    const button = createPart('button', 'reset-view panel');
    button.type = 'button';
    button.addEventListener('click', () => this.focus.fit());
    this.stage.styles.set(this, STYLES);
    return button;
  }
}
