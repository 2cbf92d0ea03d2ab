import {
  customColor,
  legibleOn,
  parseCssColor,
  rgbaText,
  textZoomOf,
  type ColorColumn,
  type Plugin,
  type PluginHost,
  type Theme,
} from '../../plugin.js';
import { addCaption } from './caption.js';
import { openLegibly } from './opening.js';

/** The zoom of boxes whose text has the usual size. The arrows of `directed` are made for those. */
const USUAL_ZOOM = 10.5 / 4;
/** As heavy as the boxes' borders, in CSS pixels. */
const LINK_WIDTH = 1.25;
const LEAST_CONTRAST = 2.2;

/** Authors choose their colours for white paper. */
function adaptToDark({ css, rgba }: ColorColumn, theme: Theme): void {
  const [background, text] = [theme.background, theme.text].map((color) => parseCssColor(color)!);
  rgba.forEach((color, i) => {
    const legible = i ? legibleOn(color, background, text, LEAST_CONTRAST) : color;
    if (legible !== color) [css[i], rgba[i]] = [rgbaText(legible), legible];
  });
}

/** What a diagram needs as a whole: legible links, its caption, and a first view that can be read. */
function setup(host: PluginHost): void {
  host.addStyler({
    links({ color, arrows, text, width, range }, { graph, theme, isSet }, nodes) {
      if (!isSet('linkWidth') && !range) graph.links.forEach((link, i) => link.width ?? (width[i] = LINK_WIDTH));
      // The usual links are faint, to suit a dense network. A diagram is read along them.
      if (color.css[0] === theme.link && !customColor(theme, 'link'))
        [color.css[0], color.rgba[0]] = [theme.arrow, parseCssColor(theme.arrow)!];
      for (const column of theme.dark ? [color, arrows?.color, text?.color, nodes.text?.color] : [])
        if (column) adaptToDark(column, theme);
      const scale = USUAL_ZOOM / (textZoomOf({ graph, nodes }) ?? USUAL_ZOOM);
      if (arrows?.grows) arrows.length = arrows.length.map((length) => length * scale);
    },
  });
  addCaption(host);
  if (host.hasScreen) openLegibly(host);
}

export default { name: 'diagram', setup } satisfies Plugin;
