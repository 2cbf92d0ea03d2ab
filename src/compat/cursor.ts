import type { Context } from '../element/context.js';
import type { Settings } from './defaults.js';

/** Shows a hand only over what has a click callback, be it the background. The class lets a page choose otherwise. */
export function markClickable({ signals, pointer, stage, problems }: Context, settings: Settings): void {
  const update = (): void => {
    const { node, link } = pointer.hovered ?? {};
    const rule = settings.showPointerCursor;
    const allowed = (): unknown => (typeof rule === 'function' ? rule(node ?? link) : rule);
    const onClick = settings[node ? 'onNodeClick' : link ? 'onLinkClick' : 'onBackgroundClick'];
    const clickable = onClick && settings.enablePointerInteraction && problems.guard('showPointerCursor', allowed);
    stage.canvas.classList.toggle('clickable', !!clickable);
  };
  signals.on('hover', update);
  signals.on('painted', update);
}
