// The tag as templates see it, derived from the options and the events.

import type { Fields } from '../graph/types.js';
import type { ForceGraphEventMap, ForceGraphOptions } from '../plugins/built-in.js';

type Kebab<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : Name;

/** Each option, as a property that may be left out. */
export type ForceGraphProps<N = Fields, L = Fields> = {
  [Name in keyof ForceGraphOptions<N, L>]?: ForceGraphOptions<N, L>[Name] | null | undefined;
};

/** The options whose attribute has a name of its own, such as `node-rel-size`. */
export type ForceGraphAttributes = {
  [Name in keyof ForceGraphOptions as Kebab<Name> extends Name ? never : Kebab<Name>]?:
    string | number | boolean | null;
};

/** A listener for each event, under the event's name with a framework's prefix, such as `on` or `on:`. */
export type ForceGraphListeners<Prefix extends string, N = Fields, L = Fields> = {
  [Type in keyof ForceGraphEventMap as `${Prefix}${Type}`]?: (event: ForceGraphEventMap<N, L>[Type]) => void;
};
