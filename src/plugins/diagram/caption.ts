import {
  PLAIN_ZOOM,
  cachedFor,
  extendBox,
  forEachLine,
  LayerOrder,
  limitTexts,
  MEASURED_SIZE,
  setWhole,
  textZoomOf,
  toText,
  Watch,
  type Box,
  type PluginHost,
  type Scene,
} from '../../plugin.js';

/** In CSS pixels at the diagram's zoom. */
const FONT_SIZE = 15;
// In multiples of that.
const GAP = 1.1;
const MAX_WIDTH = 40;

/** Draws the data's `caption` above the diagram or below it. */
export function addCaption(host: PluginHost): void {
  const captionOf = cachedFor((scene: Scene) => {
    const [text] = limitTexts([toText(host.data.info.caption)], 'caption', Infinity, host.problems);
    const font = `600 ${MEASURED_SIZE}px ${scene.theme.fontFamily}`;
    const measure = (line: string): number => host.measure.ruler.measureText(line, font) / MEASURED_SIZE;
    const size = text && FONT_SIZE / (textZoomOf(scene) ?? PLAIN_ZOOM);
    return size ? { block: setWhole(text, { width: MAX_WIDTH, measure }), font, size } : undefined;
  });
  const moves = new Watch();
  let center = { x: 0, y: 0 };
  /** The caption stands beyond all else, so finding the bounds places it. */
  const extend = (box: Box): void => {
    const caption = captionOf(host.scene);
    if (!caption || box.x0 > box.x1) return;
    const [halfWidth, halfHeight] = [caption.block.width, caption.block.height].map(
      (length) => (length * caption.size) / 2,
    );
    const away = GAP * caption.size + halfHeight;
    center = {
      x: (box.x0 + box.x1) / 2,
      y: host.data.info.captionPosition === 'bottom' ? box.y1 + away : box.y0 - away,
    };
    extendBox(box, center.x, center.y, halfWidth, halfHeight);
  };
  host.addExtent(extend);
  host.addLayer({
    order: LayerOrder.labels,
    idle: (scene) => !captionOf(scene),
    draw({ ctx, scene }) {
      const caption = captionOf(scene);
      if (!caption || (moves.changed(scene, scene.graph.moves) && !host.view.bounds)) return;
      ctx.translate(center.x, center.y);
      ctx.scale(caption.size / MEASURED_SIZE, caption.size / MEASURED_SIZE);
      ctx.font = caption.font;
      ctx.textAlign = 'center';
      ctx.direction = 'ltr';
      ctx.fillStyle = scene.theme.text;
      forEachLine(caption.block, MEASURED_SIZE, (line, baseline) => ctx.fillText(line, 0, baseline));
    },
  });
}
