import {
  clamp,
  customColor,
  legibleOn,
  parseCssColor,
  rgbaText,
  textZoomOf,
  type ColorColumn,
  type LinkStyle,
  type NodeStyle,
  type Plugin,
  type StyleInput,
  type PluginHost,
  type Theme,
} from '../../plugin.js';
import { addCaption } from './caption.js';
import { openLegibly } from './opening.js';

/** The zoom of boxes whose text has the usual size. The arrows of `directed` are made for those. */
const USUAL_ZOOM = 10.5 / 4;
/** As heavy as the boxes' borders, in CSS pixels. */
const LINK_WIDTH = 1.25;
/** Lines follow the zoom as the borders do, but stay visible from afar. */
const WIDTH_SCALES = [0.6, 2.5] as const;
const LEAST_CONTRAST = 2.2;

/** Authors choose their colours for a page of their own, which is mostly white. */
function adaptToPage({ css, rgba }: ColorColumn, theme: Theme): void {
  const [background, text] = [theme.background, theme.text].map((color) => parseCssColor(color)!);
  rgba.forEach((color, i) => {
    const legible = i ? legibleOn(color, background, text, LEAST_CONTRAST) : color;
    if (legible !== color) [css[i], rgba[i]] = [rgbaText(legible), legible];
  });
}

function styleLinks(links: LinkStyle, { graph, theme, isSet }: StyleInput, nodes: NodeStyle): void {
  const { color, arrows, width } = links;
  // The usual links are faint, to suit a dense network. A diagram is read along them.
  if (color.css[0] === theme.link && !customColor(theme, 'link'))
    [color.css[0], color.rgba[0]] = [theme.arrow, parseCssColor(theme.arrow)!];
  if (!isSet('linkWidth') && !links.range) graph.links.forEach((link, i) => link.width ?? (width[i] = LINK_WIDTH));
  // On white, a pale line is meant to recede.
  const lines = theme.dark ? [color, arrows?.color] : [];
  for (const column of [...lines, links.text?.color, nodes.text?.color]) if (column) adaptToPage(column, theme);
  const ownZoom = textZoomOf({ graph, nodes });
  if (!ownZoom) return;
  links.widthScale = (zoom) => clamp(zoom / ownZoom, ...WIDTH_SCALES);
  if (arrows?.grows) arrows.length = arrows.length.map((length) => (length * USUAL_ZOOM) / ownZoom);
}

/** What a diagram needs as a whole: legible links, its caption, and a first view that can be read. */
function setup(host: PluginHost): void {
  host.addStyler({ links: styleLinks });
  // The forces take nodes for points, and would leave boxes on top of each other.
  host.setDefaults({ collide: true });
  addCaption(host);
  if (host.hasScreen) openLegibly(host);
}

export default { name: 'diagram', setup } satisfies Plugin;
