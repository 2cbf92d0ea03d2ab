import type { PluginHost } from '../core/contract.js';
import type { Settings } from './defaults.js';

/** Shows a hand only over what has a click callback, be it the background. The class lets a page choose otherwise. */
export function markClickable(host: PluginHost, settings: Settings): void {
  const { pointer, stage, problems } = host;
  const update = (): void => {
    const { node, link } = pointer.hovered ?? {};
    const rule = settings.showPointerCursor;
    const allowed = (): unknown => (typeof rule === 'function' ? rule(node ?? link) : rule);
    const onClick = settings[node ? 'onNodeClick' : link ? 'onLinkClick' : 'onBackgroundClick'];
    const clickable = onClick && settings.enablePointerInteraction && problems.guard('showPointerCursor', allowed);
    stage.canvas.classList.toggle('clickable', !!clickable);
  };
  host.on('hover', update);
  host.on('afterPaint', update);
}
