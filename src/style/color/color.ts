import { describe } from '../../errors.js';
import { clamp } from '../../graph/math.js';
import { mean, sum } from '../../graph/statistics.js';
import { formatColor, type ColorFormat } from './format.js';
import { checkSpace, readArguments, readComponents, readText, type Reading } from './read-color.js';
import { readRgba, deltaE, fromRgb, normalize, SPACES, toRecord, type ColorSpace, type Triple } from './spaces.js';

type NamesIn<Space extends ColorSpace> = (typeof SPACES)[Space][number];

/** A colour's components by name, such as `{ h, s, l, alpha }`. */
export type ColorObject<Space extends ColorSpace = ColorSpace> = Space extends ColorSpace
  ? Record<NamesIn<Space> | 'alpha', number>
  : never;

type ObjectInput<Space = ColorSpace> = Space extends ColorSpace
  ? Record<NamesIn<Space>, number> & { a?: number; alpha?: number }
  : never;

/** CSS text, a number such as `0xe74812`, `[r, g, b, alpha?]`, an object of components, or a `Color`. */
export type ColorInput = string | number | readonly number[] | ObjectInput | Color;

/** `alpha`, or a space and one of its components, such as `hsl.h`. */
export type ColorComponent = 'alpha' | { [Space in ColorSpace]: `${Space}.${NamesIn<Space>}` }[ColorSpace];

/** From one hue to another, the short way round. */
function hueStep(from: number, to: number): number {
  return ((to - from + 540) % 360) - 180;
}

/** Tells a colour from the name of a space, or from nothing. */
function isColor(value: unknown): boolean {
  return typeof value === 'string' ? !!readText(value) : value != null;
}

/** A colour that never changes. It keeps the components that it was made from, so a grey remembers its hue. */
export class Color {
  readonly #space: ColorSpace;
  readonly #components: Triple;
  readonly #alpha: number;
  readonly #rgb: Triple;

  private constructor({ space, components }: Reading) {
    this.#space = space;
    this.#components = normalize(space, components);
    this.#alpha = clamp(components[3], 0, 1);
    this.#rgb = readRgba(toRecord(space, this.#components))!.slice(0, 3) as Triple;
    Object.freeze(this);
  }

  /** Makes a colour from any of its forms. Throws a `TypeError` for what is none. */
  static from(color: ColorInput): Color;
  static from(components: readonly number[], space?: ColorSpace): Color;
  static from(first: number, second: number, third: number, space?: ColorSpace): Color;
  static from(first: number, second: number, third: number, alpha: number, space?: ColorSpace): Color;
  static from(...values: unknown[]): Color {
    return values[0] instanceof Color ? values[0] : new Color(readArguments(values));
  }

  /** Reads CSS text. Null when it is no colour. */
  static parse(text: string): Color | null {
    const reading = typeof text === 'string' && readText(text);
    return reading ? new Color(reading) : null;
  }

  /** The mean of the colours' components in `space`. Hues are averaged as angles, leaving out those of greys. */
  static average(colors: Iterable<ColorInput>, space?: ColorSpace): Color;
  static average(a: ColorInput, b: ColorInput, space?: ColorSpace): Color;
  static average(...values: unknown[]): Color {
    const isList = typeof values[0] === 'object' && Symbol.iterator in Object(values[0]) && !isColor(values[1]);
    const space = (values[isList ? 1 : 2] ?? 'rgb') as ColorSpace;
    const colors = (isList ? values[0] : values.slice(0, 2)) as Iterable<ColorInput>;
    const all = Array.from(colors, (color) => Color.from(color));
    if (!all.length) throw new TypeError('An average needs at least one colour.');
    const means = [...SPACES[checkSpace(space)], 'alpha'].map((name, i) => {
      const counted = name === 'h' ? all.filter((color) => !color.#isGrey) : all;
      const values = counted.map((color) => color.getComponents(space)[i]);
      if (name !== 'h') return mean(values);
      const angles = values.map((hue) => (hue * Math.PI) / 180);
      return (Math.atan2(sum(angles.map(Math.sin)), sum(angles.map(Math.cos))) * 180) / Math.PI;
    });
    return Color.from(means, space);
  }

  /** How different two colours look, by CIEDE2000: 0 for equal ones, about 1 at the limit of sight, 100 at most. */
  static difference(a: ColorInput, b: ColorInput): number {
    return Math.round(deltaE(Color.from(a).#rgb, Color.from(b).#rgb) * 1000) / 10;
  }

  /** The average of this colour and another. */
  average(other: ColorInput, space?: ColorSpace): Color {
    return Color.average([this, other], space);
  }

  /** How different another colour looks from this one. */
  difference(other: ColorInput): number {
    return Color.difference(this, other);
  }

  /** An equal colour. */
  clone(): Color {
    return Color.from(this.getComponents(this.#space), this.#space);
  }

  /** The three components in `space`, and alpha. */
  getComponents(space: ColorSpace = 'rgb'): [number, number, number, number] {
    return [...(checkSpace(space) === this.#space ? this.#components : fromRgb(this.#rgb, space)), this.#alpha];
  }

  /** The components in `space` by name, and `alpha`. */
  toObject<Space extends ColorSpace = 'rgb'>(space: Space = 'rgb' as Space): ColorObject<Space> {
    const components = this.getComponents(space);
    return { ...toRecord(space, components), alpha: this.#alpha } as ColorObject<Space>;
  }

  getComponent(component: ColorComponent): number {
    const [space, index] = this.#locate(component);
    return this.getComponents(space)[index];
  }

  /** A colour like this one, but for one component. */
  setComponent(component: ColorComponent, value: number): Color {
    const [space, index] = this.#locate(component);
    return new Color(readComponents(this.getComponents(space).with(index, value), space));
  }

  /** A colour like this one, with a number added to one component, or a function applied to it. */
  modifyComponent(component: ColorComponent, change: number | ((value: number) => number)): Color {
    const value = this.getComponent(component);
    if (typeof change === 'function') return this.setComponent(component, change(value));
    return this.setComponent(component, typeof change === 'number' ? value + change : change);
  }

  /** What must be added to each component in `space` to reach `target`. Hues go the short way round. */
  getMutationTo<Space extends ColorSpace = 'rgb'>(
    target: ColorInput,
    space: Space = 'rgb' as Space,
  ): ColorObject<Space> {
    const [from, to] = [this, Color.from(target)].map((color) => color.getComponents(space));
    const steps = SPACES[space].map((name, i) => (name === 'h' ? hueStep(from[i], to[i]) : to[i] - from[i]));
    return { ...toRecord(space, steps), alpha: to[3] - from[3] } as ColorObject<Space>;
  }

  /** CSS text, by default such as `rgb(231,72,18)`. A format's name alone will do as the options. */
  toString(options: ColorFormat | ColorFormat['format'] = {}): string {
    const settings = typeof options === 'string' ? { format: options } : options;
    return formatColor(this.getComponents(settings.format === 'hex' ? 'rgb' : settings.format), settings);
  }

  /** The same as `toString()`, so that a colour in the data survives `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }

  get #isGrey(): boolean {
    return Math.max(...this.#rgb) - Math.min(...this.#rgb) < 1e-6;
  }

  #locate(component: string): [ColorSpace, number] {
    if (component === 'alpha') return [this.#space, 3];
    const [space, name] = String(component).split('.') as [ColorSpace, never];
    const index = Object.hasOwn(SPACES, space) ? SPACES[space].indexOf(name) : -1;
    if (index >= 0) return [space, index];
    throw new TypeError(`${describe(component)} is no component of a colour. Name "alpha", or one such as "hsl.h".`);
  }
}
