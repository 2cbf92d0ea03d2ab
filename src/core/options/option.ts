// An option is declared once, as a field of a class here or in a plug-in's index.ts. Its property, attribute, default,
// manifest entry, docs row and `compat` method all follow from that field.

import { toNumber, type Accessor } from '../../graph/accessor.js';
import type { NodeId } from '../../graph/types.js';

/** What has to be worked out again when an option changes. Every change also repaints. */
export type Topic = 'style' | 'layout' | 'paint';

export interface Option<Value> {
  default: Value;
  topic: Topic;
  hasAttribute: boolean;
  /** Assigning the same value again counts as a change. */
  renews?: boolean;
  /** The option supplies a graph, as `data` and `src` do. The one that was set last is shown. */
  suppliesGraph?: boolean;
  /** Set where a graph file may choose the value, from the one that it names. No option that fetches anything has it. */
  fromFile?(value: unknown): unknown;
  /** What a valid value is, for messages. */
  expects: string;
  /** Takes a property's value or an attribute's text. Returns undefined for one that is not valid. */
  convert(value: NonNullable<unknown>): Value | undefined;
}

/** The properties that a class of options gives the element. */
export type ValuesOf<Options> = { [Name in keyof Options]: Options[Name] extends Option<infer Value> ? Value : never };

type Convert = (value: NonNullable<unknown>) => unknown;

function option<Value>(fallback: Value, topic: Topic, expects: string, convert: Convert): Option<Value> {
  return { default: fallback, topic, hasAttribute: true, expects, convert: convert as Option<Value>['convert'] };
}

function parseSwitch(value: unknown): unknown {
  return value === '' || value === 'true' ? true : value === 'false' ? false : value;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Infinity is valid only where it is the default or given as `max`. */
export function number<Value extends number | undefined = number>(
  fallback: NoInfer<Value>,
  topic: Topic,
  min = -Number.MAX_VALUE,
  max = Math.max(Number.MAX_VALUE, fallback ?? 0),
): Option<Value> {
  const range = (min > -Number.MAX_VALUE ? ` from ${min}` : '') + (max < Number.MAX_VALUE ? ` to ${max}` : '');
  return option(fallback, topic, `a number${range}`, (value) => {
    const parsed = String(value) === 'Infinity' ? Infinity : toNumber(value);
    return parsed >= min && parsed <= max ? parsed : undefined;
  });
}

/** As an attribute, it is on unless its text is `false`. */
export function flag<Value extends boolean | undefined = boolean>(
  fallback: NoInfer<Value>,
  topic: Topic,
): Option<Value> {
  return option(fallback, topic, 'true or false', (value) => (typeof value === 'string' ? value !== 'false' : !!value));
}

/** A flag, or a function that decides case by case. */
export function flagOr<Decide>(fallback: boolean, topic: Topic): Option<boolean | Decide> {
  const plain = flag(fallback, topic);
  return { ...plain, convert: (value) => (typeof value === 'function' ? (value as Decide) : plain.convert(value)) };
}

export function text<Value extends string | undefined = string>(fallback: NoInfer<Value>, topic: Topic): Option<Value> {
  return option(fallback, topic, 'text', String);
}

/** The file behind a URL may have changed, so assigning it again counts. */
export function url(topic: Topic): Option<string | undefined> {
  return { ...text<string | undefined>(undefined, topic), renews: true };
}

/** `bare` is what an attribute with no text means. */
export function choice<const Name extends string, Fallback extends Name | undefined>(
  names: readonly Name[],
  fallback: Fallback,
  topic: Topic,
  bare?: Name,
): Option<Name | Fallback> {
  const expects = `one of ${names.join(', ')}`;
  return option<Name | Fallback>(fallback, topic, expects, (value) =>
    names.find((name) => name === (value === '' || value === true ? bare : value)),
  );
}

/** A constant, a field's name or a function. */
export function accessor<Item, Value>(
  fallback: Value | string | undefined,
  topic: Topic,
  convert: Convert = (value) => value,
): Option<Accessor<Item, Value> | undefined> {
  return option<Accessor<Item, Value> | undefined>(fallback, topic, 'a value, a field name or a function', convert);
}

/** Numeric text is a constant. */
export function numberAccessor<Item>(
  fallback: number | string | undefined,
  topic: Topic,
): Option<Accessor<Item, number> | undefined> {
  return accessor<Item, number>(fallback, topic, (value) => {
    const parsed = toNumber(value);
    return !Number.isNaN(parsed) ? parsed : typeof value === 'number' ? undefined : value;
  });
}

/** The texts `true` and `false` are constants. */
export function flagAccessor<Item>(fallback: boolean, topic: Topic): Option<Accessor<Item, boolean> | undefined> {
  return accessor<Item, boolean>(fallback, topic, parseSwitch);
}

const isVisible = ({ visible }: { visible?: unknown }): boolean => visible !== false;

/** Records that are added to a file's graph lack its `visible` field, and must show. */
export function visibility<Item>(): Option<Accessor<Item, boolean> | undefined> {
  return fileMaySet(flagAccessor<Item>(true, 'style'), () => isVisible);
}

/** Structured data. As an attribute it is JSON, or a plain word. */
export function json<Value>(topic: Topic): Option<Value | undefined> {
  return option<Value | undefined>(undefined, topic, 'valid JSON', (value) =>
    typeof value === 'string' && /^\s*[[{]/.test(value) ? parseJson(value) : value,
  );
}

/** Takes an array, any other iterable, JSON text, or one id. */
export function idList(): Option<readonly NodeId[]> {
  const plain = json<unknown>('paint');
  const convert = (given: NonNullable<unknown>): readonly NodeId[] | undefined => {
    const value = plain.convert(given);
    if (typeof value === 'string' || typeof value === 'number') return value === '' ? undefined : [value];
    return Array.isArray(value) ? value : Symbol.iterator in Object(value) ? [...(value as NodeId[])] : undefined;
  };
  return { ...plain, default: Object.freeze([]), expects: 'a list of ids', convert };
}

export function graphSource<Value>(declared: Option<Value>): Option<Value> {
  return { ...declared, suppliesGraph: true };
}

/** Lets a graph file ask for this option, as one does for its shapes, texts and groups. */
export function fileMaySet<Value>(declared: Option<Value>, fromFile = (value: unknown) => value): Option<Value> {
  return { ...declared, fromFile };
}

export function isOption(value: unknown): value is Option<unknown> {
  return typeof (value as Option<unknown> | undefined)?.convert === 'function' && 'topic' in (value as object);
}

/** The attribute of an option. False where it has none. */
export function attributeName(name: string, { hasAttribute }: Option<unknown>): string | false {
  return hasAttribute && name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A value that cannot be written as text, and so has no attribute. */
export function property<Value>(topic: Topic): Option<Value | undefined> {
  return { ...option<Value | undefined>(undefined, topic, 'any value', (value) => value), hasAttribute: false };
}

export function callback<Value>(topic: Topic): Option<Value | undefined> {
  const convert = (value: unknown): Value | undefined => (typeof value === 'function' ? (value as Value) : undefined);
  return { ...property<Value>(topic), expects: 'a function', convert };
}

export type Range = readonly [least: number, most: number];

export function range(): Option<Range | undefined> {
  const convert = (value: unknown): Range | undefined => {
    const ends = typeof value === 'string' ? value.match(/[^\s,[\]]+/g)?.map(Number) : value;
    const isValid = Array.isArray(ends) && ends.length === 2 && ends.every((end) => Number.isFinite(end) && end >= 0);
    return isValid ? (ends as unknown as Range) : undefined;
  };
  return { ...text<undefined>(undefined, 'style'), expects: 'two numbers from 0, such as "3 20"', convert };
}
