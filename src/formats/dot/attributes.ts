// What Graphviz's attributes mean for the drawing.

import { rgb, setLook, setPosition, setRadiusWithin } from '../looks.js';
import type { Fields } from '../records.js';
import { decodeEntities, toDecimal } from '../values.js';

const POINTS_PER_INCH = 72;
const HSV = /^([\d.]+)[, ]+([\d.]+)[, ]+([\d.]+)/;

/** The words of an HTML label, in the form of a plain label. */
export function htmlToLabel(html: string): string {
  return html
    .replace(/\s+/g, ' ')
    .replace(/<(br|\/tr)\b[^<>]*>/gi, '\n')
    .replace(/<\/td>/gi, ' ')
    .replace(/<[^<>]*>/g, '')
    .replace(/ +/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim()
    .replaceAll('\\', '\\\\');
}

/** `names` are what `\N`, `\G` and their kin stand for. */
function expandLabel(label: string, names: Record<string, string>): string {
  const text = label.replace(
    /\\(.)/g,
    (_, letter: string) => names[letter] ?? ('nlr'.includes(letter) ? '\n' : letter),
  );
  return decodeEntities(text).replace(/\n$/, '');
}

function hsvToCss(hue: number, saturation: number, value: number): string | undefined {
  const channel = (offset: number): number => {
    const sector = (offset + hue * 6) % 6;
    return 255 * value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return rgb(channel(5), channel(3), channel(1));
}

/** The first colour of a list. X11's numbered shades, such as `red3`, become their plain colour. */
function toCss(color: unknown): string | undefined {
  if (typeof color !== 'string') return undefined;
  const first = color.split(/[:;]/, 1)[0].trim().toLowerCase();
  const hsv = HSV.exec(first);
  if (hsv) return hsvToCss(+hsv[1], +hsv[2], +hsv[3]);
  if (/^#[\da-f]+$/.test(first)) return first;
  const [, name, shade] = /^(?:\/\w*\/)?([a-z]+)(\d*)$/.exec(first.replaceAll(' ', '')) ?? [];
  if (shade && /^gr[ae]y$/.test(name)) return rgb(2.55 * +shade, 2.55 * +shade, 2.55 * +shade);
  return name === 'none' || name === 'invis' ? 'transparent' : name;
}

/** A colour that has no CSS form, such as a place in a Brewer scheme, moves aside and leaves the default. */
function setColor(record: Fields, color: unknown): void {
  const css = toCss(color);
  if (record.color !== undefined && record.color !== css) record.color_ = record.color;
  if (css) record.color = css;
  else delete record.color;
}

export function interpretNode(node: Fields, graphName: string): void {
  if (node.label !== undefined) node.label = expandLabel(node.label, { N: node.id, G: graphName });
  if (node.fillcolor ?? node.color) setColor(node, node.fillcolor ?? node.color);
  if (typeof node.pos !== 'string') return;
  const [x, y] = node.pos.replace('!', '').split(',').map(toDecimal);
  setPosition(node, x, y, 'up');
  setRadiusWithin(node, node.width, node.height, POINTS_PER_INCH);
}

export function interpretLink(link: Fields, tail: string, head: string, operator: string, graphName: string): void {
  if (link.label !== undefined) {
    link.label = expandLabel(link.label, { T: tail, H: head, E: tail + operator + head, G: graphName });
  }
  if (link.color) setColor(link, link.color);
  if (typeof link.penwidth === 'number') setLook(link, 'width', link.penwidth);
  if (link.dir) link.directed = link.dir === 'forward' || link.dir === 'back';
}
