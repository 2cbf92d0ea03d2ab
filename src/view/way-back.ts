import { createPart, css } from '../core/dom.js';
import type { Pipeline } from '../core/pipeline.js';
import type { Viewport } from '../graph/viewport.js';
import type { Frame, Scene } from '../style/scene.js';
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

export interface ViewParts {
  pipeline: Pipeline;
  stage: Stage;
  focus: FocusController;
}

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

/** Shows a button that leads back to the graph, whenever none of it is in view. */
export function offerWayBack({ pipeline, stage, focus }: ViewParts): void {
  const { viewport, view, translate, extensions } = pipeline;
  const button = createPart('button', 'reset-view panel');
  button.addEventListener('click', () => focus.fit());
  const update = ({ scene }: Frame): void => {
    if (view.gliding || focus.gliding || !isLost(scene, viewport)) {
      if (!button.parentNode) return;
      if (button.matches(':focus')) stage.canvas.focus({ preventScroll: true });
      button.remove();
    } else if (!button.parentNode) {
      button.textContent = translate('resetView', 'Back to the graph');
      stage.styles.set(button, STYLES);
      // Inside the surface, the wheel still zooms over it.
      stage.surface.append(button);
    }
  };
  extensions.add('afterPaint', update, { rank: 0 });
}
