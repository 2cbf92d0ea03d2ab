// The colours in which nodes are drawn.

import {
  contrast,
  customColor,
  legibleOn,
  mixColors,
  NO_CATEGORY,
  parseCssColor,
  rgbaText,
  type ColorColumn,
  type Rgba,
  type Theme,
} from '../../plugin.js';
import type { Figure, Inks } from './figure.js';
import type { LookColumns } from './read-look.js';

const BLACK: Rgba = [0, 0, 0, 1];
/** How much of its colour a quiet box shows on a light and on a dark page: without a category, with one, and in a title. */
const TINTS = { plain: [0.07, 0.13], category: [0.17, 0.26], header: [0.2, 0.32] };
/** Below these contrasts, an author's colour is taken to be meant for another page. */
const LEAST_CONTRAST = { text: 2.2, line: 2 };

/** Black or white. On strong mid-tones, white reads better than its contrast ratio says. */
export function inkOn(rgb: Rgba): string {
  return contrast(rgb, BLACK) > 6 ? '#000' : '#fff';
}

export class Palette {
  readonly background: Rgba;
  readonly text: Rgba;
  readonly border: string | null;

  constructor(
    private readonly columns: LookColumns,
    private readonly theme: Theme,
  ) {
    this.background = parseCssColor(theme.background)!;
    this.text = parseCssColor(theme.text)!;
    this.border = customColor(theme, 'border');
  }

  inksOf(color: ColorColumn, node: number, figure?: Figure): Inks {
    const { isQuiet, isDiagram, borderColor, textColor, borderWidth } = this.columns;
    const place = color.index[node];
    const rgba = (!place && figure?.tint) || color.rgba[place];
    const [ownBorder, ownText] = [borderColor, textColor].map(({ index, rgba }) => index[node] && rgba[index[node]]);
    const paint = figure?.paint;
    // A card shows a strong colour only behind its title, unless its text has been chosen to suit that colour.
    const isPale = isQuiet?.[node] || (paint === 'card' && !ownText && rgba[3] === 1 && contrast(rgba, BLACK) < 12);
    const isBare = paint === 'bare' && isQuiet?.[node];
    const tintOf = (kind: keyof typeof TINTS): Rgba => mixColors(this.background, rgba, TINTS[kind][+this.theme.dark]);
    const tint = tintOf(paint !== 'card' && (place || figure?.tint) ? 'category' : 'plain');
    const behind = isBare ? this.background : isPale ? tint : mixColors(this.background, rgba, rgba[3]);
    const showsPage = isDiagram && (isPale || !rgba[3]);

    let text = showsPage ? this.theme.text : inkOn(behind);
    if (ownText) text = textColor.css[textColor.index[node]];
    if (ownText && showsPage) text = rgbaText(legibleOn(ownText, behind, this.text, LEAST_CONTRAST.text));

    const isNeutral = color.categoryAt?.get(place) === NO_CATEGORY;
    const quietLine = mixColors(
      this.background,
      mixColors(rgba, this.text, place && !isNeutral ? 0 : 0.3),
      place ? 0.9 : 0.65,
    );
    // The lines inside a shape must show on its fill, whatever the page's colour.
    const shade = mixColors(rgba, isDiagram && inkOn(behind) === '#000' ? BLACK : this.text, 0.45);
    let border = this.border ?? rgbaText(isPale ? quietLine : shade);
    if (ownBorder) border = borderColor.css[borderColor.index[node]];
    if (ownBorder && showsPage && this.theme.dark)
      border = rgbaText(legibleOn(ownBorder, behind, this.text, LEAST_CONTRAST.line));

    const mark = ownBorder ? border : rgbaText(mixColors(this.background, this.text, 0.8));
    const isMark = paint === 'mark' && isQuiet?.[node];
    const fill = isBare ? 'transparent' : isMark ? mark : isPale ? rgbaText(tint) : color.css[place];
    const header = isQuiet?.[node]
      ? { fill: rgbaText(tintOf('header')), text }
      : { fill: isPale ? color.css[place] : 'transparent', text: isPale ? inkOn(rgba) : text };
    const hasBorder = borderWidth[node] && (ownBorder || !isDiagram || (rgba[3] && paint !== 'bare'));
    return { fill, border: hasBorder ? (isMark ? mark : border) : undefined, text, behind, header };
  }
}
