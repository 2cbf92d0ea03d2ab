import type { Plugin } from '../../plugin.js';
import type { Options } from './index.js';

/** Turns selection on, and has the panel loaded as soon as the user comes near or something is selected. */
export default {
  name: 'details',
  setup(host) {
    const loadPanel = (): void => host.setOption('detailsInUse', true);
    host.setDefaults({ selectable: true });
    host.whileConnected((signal) => {
      for (const type of ['pointerenter', 'focusin']) host.stage.root.addEventListener(type, loadPanel, { signal });
    });
    return {
      update: () => host.options.selection.length && loadPanel(),
      destroy: () => host.setOption('detailsInUse', undefined),
    };
  },
} satisfies Plugin<Options>;
