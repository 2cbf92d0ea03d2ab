import { OnDemand, type Plugin } from '../../plugin.js';
import type { Options } from './index.js';
import { LegendModel } from './model.js';
import { LegendPanel } from './panel.js';
import { sampleZoom } from './sections.js';

const DRAWING = new OnDemand('the legend of an export', () => import('./draw-legend.js'));

/** Explains colours, sizes and widths: in a panel where there is a screen, and in exports. */
export default {
  name: 'legend',
  setup(host) {
    const model = new LegendModel(host);
    const panel = host.hasScreen ? new LegendPanel(host, model) : undefined;
    host.provide('exportPanel', async () => {
      const { legendPicture } = await DRAWING.load();
      return (zoom) => {
        const sections = (host.options.legend ? model.read(host.scene, true) : []).map((section) => ({
          ...section,
          entries: section.entries.filter(({ category }) => !model.isHidden(section.kind, category)),
        }));
        return legendPicture(sections, host.scene.theme, sampleZoom(sections, zoom), host.measure.ruler);
      };
    });
    return {
      update(changes) {
        model.update(changes);
        panel?.update(changes);
      },
    };
  },
} satisfies Plugin<Options>;
