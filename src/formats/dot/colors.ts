// Converts Graphviz's colours to CSS.

import { rgb } from '../appearance.js';
import type { Fields } from '../records.js';
import { brewerColor } from './brewer.js';

const HSV = /^([\d.]+)[, ]+([\d.]+)[, ]+([\d.]+)/;
/** X11 numbers four shades of some colours. These are the first shades, of which the others are fixed fractions. */
const FIRST_SHADES = `
  antiquewhite:ffefdb aquamarine:7fffd4 azure:f0ffff bisque:ffe4c4 blue:0000ff brown:ff4040 burlywood:ffd39b
  cadetblue:98f5ff chartreuse:7fff00 chocolate:ff7f24 coral:ff7256 cornsilk:fff8dc cyan:00ffff
  darkgoldenrod:ffb90f darkolivegreen:caff70 darkorange:ff7f00 darkorchid:bf3eff darkseagreen:c1ffc1
  darkslategray:97ffff deeppink:ff1493 deepskyblue:00bfff dodgerblue:1e90ff firebrick:ff3030 gold:ffd700
  goldenrod:ffc125 green:00ff00 honeydew:f0fff0 hotpink:ff6eb4 indianred:ff6a6a ivory:fffff0 khaki:fff68f
  lavenderblush:fff0f5 lemonchiffon:fffacd lightblue:bfefff lightcyan:e0ffff lightgoldenrod:ffec8b
  lightpink:ffaeb9 lightsalmon:ffa07a lightskyblue:b0e2ff lightsteelblue:cae1ff lightyellow:ffffe0
  magenta:ff00ff maroon:ff34b3 mediumorchid:e066ff mediumpurple:ab82ff mistyrose:ffe4e1 navajowhite:ffdead
  olivedrab:c0ff3e orange:ffa500 orangered:ff4500 orchid:ff83fa palegreen:9aff9a paleturquoise:bbffff
  palevioletred:ff82ab peachpuff:ffdab9 pink:ffb5c5 plum:ffbbff purple:9b30ff red:ff0000 rosybrown:ffc1c1
  royalblue:4876ff salmon:ff8c69 seagreen:54ff9f seashell:fff5ee sienna:ff8247 skyblue:87ceff slateblue:836fff
  slategray:c6e2ff snow:fffafa springgreen:00ff7f steelblue:63b8ff tan:ffa54f thistle:ffe1ff tomato:ff6347
  turquoise:00f5ff violetred:ff3e96 wheat:ffe7ba yellow:ffff00`;
const BRIGHTNESS = [255, 238, 205, 139].map((level) => level / 255);
/** X11 names that CSS lacks. */
const OTHER_NAMES = new Map(
  Object.entries({
    navyblue: '#000080',
    lightgoldenrod: '#eedd82',
    lightslateblue: '#8470ff',
    violetred: '#d02090',
    none: 'transparent',
    invis: 'transparent',
  }),
);

function hsvToCss(hue: number, saturation: number, value: number): string | undefined {
  const channel = (offset: number): number => {
    const sector = (offset + hue * 6) % 6;
    return 255 * value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return rgb(channel(5), channel(3), channel(1));
}

function shadeToCss(name: string, shade: number): string | undefined {
  if (/^gr[ae]y$/.test(name)) return rgb(2.55 * shade, 2.55 * shade, 2.55 * shade);
  const entry = FIRST_SHADES.indexOf(` ${name}:`);
  if (entry < 0) return undefined;
  const start = entry + name.length + 2;
  const channel = (at: number): number => parseInt(FIRST_SHADES.slice(at, at + 2), 16) * BRIGHTNESS[shade - 1];
  return rgb(channel(start), channel(start + 2), channel(start + 4));
}

/** The first colour of a list. Undefined for one that has no CSS form, such as an index into a Brewer scheme. */
export function toCss(color: unknown): string | undefined {
  if (typeof color !== 'string') return undefined;
  const first = color.split(/[:;]/, 1)[0].trim().toLowerCase();
  const hsv = HSV.exec(first);
  if (hsv) return hsvToCss(+hsv[1], +hsv[2], +hsv[3]);
  if (/^#[\da-f]+$/.test(first)) return first;
  const [, name, shade] = /^(?:\/\w*\/)?([a-z]+)(\d*)$/.exec(first.replaceAll(' ', '')) ?? [];
  return shade ? shadeToCss(name, +shade) : (OTHER_NAMES.get(name) ?? name);
}

/** The colour of a line or a text. Black is Graphviz's default, which the theme replaces. */
export function toInk(color: unknown): string | undefined {
  const css = toCss(color);
  return /^(black|#000|#000000(ff)?)$/.test(css ?? '') ? undefined : css;
}

/** X11's grey is much lighter than that of CSS, which matters behind a text. */
export function toFill(color: unknown): string | undefined {
  const css = toCss(color);
  return css === 'transparent' ? undefined : /^gr[ae]y$/.test(css ?? '') ? '#c0c0c0' : css;
}

/** Replaces a number in a record's `colorscheme`, or `/scheme/number`, by a colour. */
export function inScheme(color: unknown, { colorscheme }: Fields): unknown {
  const [, scheme = colorscheme, index] = /^(?:\/(\w+)\/)?(\d{1,2})$/.exec(String(color)) ?? [];
  return (index && brewerColor(String(scheme).toLowerCase(), +index)) || color;
}
