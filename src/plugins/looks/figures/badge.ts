import { MEASURED_SIZE, parseCssColor, type Typesetter } from '../../../plugin.js';
import { SMALLEST_FONT, type Badge, type Figure } from '../figure.js';
import { inkOn } from '../inks.js';
import { measurerOf } from './fit.js';

// In multiples of the badge's font size.
const HALF_HEIGHT = 0.72;
const PADDING = 0.42;
const RIM = 0.14;
/** Of the font size in its node. */
const FONT_SHARE = 0.78;

/** Where the line from the centre to the top right corner leaves the outline. */
function cornerOf({ outline }: Figure): [number, number] {
  const [across, down] = outline.extent(0);
  let [inside, outside] = [0, 1];
  while (outside - inside > 0.005) {
    const share = (inside + outside) / 2;
    if (outline.contains(share * across, -share * down, 0)) inside = share;
    else outside = share;
  }
  return [inside * across, -inside * down];
}

/** A pill on the top right corner. A long one runs along the top of a box, and away from any other shape. */
export function badgeOn(figure: Figure, text: string, color: string, fontSize: number, typesetter: Typesetter): Badge {
  const size = FONT_SHARE * fontSize;
  const font = `600 ${MEASURED_SIZE}px ${typesetter.family}`;
  const half = Math.max(HALF_HEIGHT, measurerOf(typesetter, font)(text) / 2 + PADDING);
  const [cornerX, cornerY] = cornerOf(figure);
  const straight = (half - HALF_HEIGHT) * size;
  const isBox = figure.body && -cornerY > 0.8 * figure.outline.extent(0)[1];
  const [x, y] = isBox
    ? [cornerX - straight, cornerY - 0.15 * size]
    : [cornerX + straight + 0.3 * size, cornerY - 0.3 * size];
  return {
    text,
    radius: Math.hypot(Math.abs(x) + straight, y) + HALF_HEIGHT * size,
    contains: (dx, dy) => Math.hypot(Math.max(0, Math.abs(dx - x) - straight), dy - y) <= HALF_HEIGHT * size,
    draw({ ctx, scene, viewport, exporting }, nodeX, nodeY) {
      const [across, down] = [half * MEASURED_SIZE, HALF_HEIGHT * MEASURED_SIZE];
      ctx.save();
      ctx.translate(nodeX + x, nodeY + y);
      ctx.scale(size / MEASURED_SIZE, size / MEASURED_SIZE);
      ctx.beginPath();
      ctx.roundRect(-across, -down, 2 * across, 2 * down, down);
      ctx.strokeStyle = scene.theme.background;
      ctx.lineWidth = 2 * RIM * MEASURED_SIZE;
      ctx.stroke();
      ctx.fillStyle = color;
      ctx.fill();
      if (exporting || size * viewport.k >= SMALLEST_FONT) {
        ctx.font = font;
        ctx.textAlign = 'center';
        ctx.fillStyle = inkOn(parseCssColor(color)!);
        ctx.fillText(text, 0, 0.35 * MEASURED_SIZE);
      }
      ctx.restore();
    },
  };
}
