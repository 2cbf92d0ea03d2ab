// Turns a setting into the option that makes the element read it as `force-graph` does.

import { OPTIONS, type OptionName } from '../plugins/built-in.js';
import type { Fields } from '../graph/types.js';

/** The element would take a colour, a mode or a dash pattern as a constant. */
const TAKES_CONSTANT_TEXT = /(Color|Mode|Dash|Visibility)$/;

const noValue = (): null => null;

/** In `force-graph`, a string always names a field. */
export function toFunction(accessor: unknown): (item: Fields, ...rest: unknown[]) => unknown {
  if (typeof accessor === 'function') return accessor as never;
  return typeof accessor === 'string' ? (item) => item[accessor] : () => accessor;
}

/** The element takes null for its default. In `force-graph` null turns an option off. */
export function turnedOff(name: OptionName): unknown {
  const option = OPTIONS[name];
  if (typeof option.default === 'boolean') return false;
  return option.default !== undefined && option.convert(noValue) === noValue ? noValue : undefined;
}

export function toOption(name: OptionName, value: unknown): unknown {
  // `@degree` and its like are the element's computed fields.
  if (!/^(node|link)(?!Rel|Hover)/.test(name) || (typeof value === 'string' && value[0] === '@')) return value;
  const read = toFunction(value);
  if (name === 'nodeVal' && typeof value !== 'number') {
    // A negative value has no area. 0 would mean the default.
    return (node: Fields) => {
      const area = read(node) as number;
      return area < 0 ? 1e-20 : area;
    };
  }
  if (typeof value === 'string') {
    const isAmbiguous = TAKES_CONSTANT_TEXT.test(name) ? value !== 'color' : !isNaN(+value);
    return isAmbiguous ? read : value;
  }
  // `force-graph` passes these a number that looks like an index, but is the same for every link.
  const position = ['linkColor', 'linkWidth', 'linkLineDash'].indexOf(name);
  return position >= 0 && typeof value === 'function' && value.length > 1
    ? (link: Fields) => read(link, position)
    : value;
}
