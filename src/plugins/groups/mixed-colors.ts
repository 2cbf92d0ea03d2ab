// A collapsed group or a merged link whose members differ in colour must pass neither for a category nor for "No value".

import {
  colorReader,
  memberFinder,
  mixColors,
  neutralColor,
  NO_CATEGORY,
  parseCssColor,
  rgbaText,
  toCss,
  toNumber,
  toReader,
  type Fields,
  type LinkStyle,
  type NodeStyle,
  type StyleInput,
} from '../../plugin.js';

export type Kind = 'node' | 'link';
type Style = NodeStyle | LinkStyle;

/** The colour of each member. It is empty under a colour scale, which has no colours for what is not shown. */
export type Mix = Map<Fields, string>;
/** Gives nothing for a whole whose colour is true of it. `place` is that of its colour. */
type MixReader = (whole: Fields, members: readonly Fields[], place: number) => Mix | undefined;

/** An accessor that asks whether it is given a whole, or reads a field of `aggregate`, decides for itself. */
function knowsWholes(accessor: unknown, whole: Fields, { aggregate }: StyleInput['options']): boolean {
  const isOfWhole = (field: unknown): boolean =>
    Object.hasOwn(aggregate ?? {}, field as string) && (field as string) in whole;
  if (typeof accessor !== 'function') return isOfWhole(accessor);
  let knows = false;
  const get = (target: Fields, field: string): unknown => {
    knows ||= field === 'members' || field === 'collapsedGroup' || isOfWhole(field);
    return target[field];
  };
  try {
    accessor(new Proxy(whole, { get }));
  } catch {
    // One that is written for single items may fail on a whole.
  }
  return knows;
}

function byScale(kind: Kind, { options, reporter }: StyleInput): MixReader {
  const name = `${kind}ColorScale`;
  const accessor = typeof options[name] === 'object' ? options[name].value : options[name];
  const read = toReader(accessor, name, reporter);
  return (whole, members, place) => {
    const values = new Set(members.map((member) => toNumber(read(member))));
    const isMixed = place ? typeof accessor === 'function' && values.size > 1 : [...values].some(Number.isFinite);
    return isMixed && !knowsWholes(accessor, whole, options) ? new Map() : undefined;
  };
}

function byCategory(kind: Kind, { color, categories, categoryOf, others }: Style, input: StyleInput): MixReader {
  const { options, theme, columns } = input;
  const name = `${kind}Color`;
  const readOwn = colorReader(columns[`${kind}s`], name, options[name], theme);
  const colorOf = (member: Fields): string => {
    const own = readOwn(member);
    const css = own ? toCss(own, theme) : null;
    if (css && parseCssColor(css)) return css;
    const category = categoryOf!(member);
    return categories.get(category) ?? (category !== NO_CATEGORY && others ? others.color : neutralColor(theme));
  };
  return (whole, members, place) => {
    const hasOwnColor = !color.categoryAt?.has(place);
    if (hasOwnColor || new Set(members.map(categoryOf!)).size < 2) return undefined;
    if (knowsWholes(options[`${kind}AutoColorBy`], whole, options)) return undefined;
    return new Map(members.map((member) => [member, colorOf(member)]));
  };
}

/** Gives the mixed wholes a colour near that of text, which no palette has. Returns their mixes, by index. */
export function colorMixed(kind: Kind, style: Style, input: StyleInput): Map<number, Mix> {
  const mixes = new Map<number, Mix>();
  const { color, scale } = style;
  if (!scale && !style.categoryOf) return mixes;
  const mixOf = scale ? byScale(kind, input) : byCategory(kind, style, input);
  const membersOf = memberFinder(input);
  const ink = rgbaText(mixColors(parseCssColor(input.theme.text)!, parseCssColor(input.theme.background)!, 0.15));
  // Arrows may share the old columns.
  const next = { ...color, index: color.index.slice(), css: [...color.css], rgba: [...color.rgba] };
  const places = new Map<string, number>();
  const paint = (item: number, css: string): void => {
    if (!places.has(css)) {
      places.set(css, next.css.push(css) - 1);
      next.rgba.push(parseCssColor(css)!);
    }
    next.index[item] = places.get(css)!;
  };
  input.graph[`${kind}s`].forEach((item, i) => {
    const members = membersOf(item);
    const mix = members && mixOf(item, members, color.index[i]);
    if (!mix) return;
    const colors = new Set(mix.values());
    // Members of several categories may all be a palette's "Other".
    if (colors.size === 1) return paint(i, [...colors][0]);
    paint(i, ink);
    mixes.set(i, mix);
  });
  if (!places.size) return mixes;

  style.color = next;
  if (scale && !next.index.includes(0)) scale.missing = undefined;
  if ('arrows' in style) {
    const { arrows, particles } = style;
    if (arrows && !input.isSet('linkDirectionalArrowColor')) arrows.color = next;
    if (!input.isSet('linkDirectionalParticleColor'))
      style.particles = () => Object.assign(particles(), { color: next });
  }
  return mixes;
}
