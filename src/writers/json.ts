import type { Fields } from '../graph/types.js';
import { toJson } from './columns.js';
import type { Losses } from './losses.js';
import type { Model, Part } from './model.js';

/** These are part of the picture, so the file asks for them. */
const KEPT_OPTIONS = ['nodeGroup', 'nodeParent', 'groupSeparator'] as const;

/** The element's own form, with a record on each line. */
export function* writeJson({ parts, links, info, options }: Model, losses: Losses): Generator<string> {
  const entry = ([name, value]: [string, unknown]): string => {
    if (typeof value === 'number' && !Number.isFinite(value)) losses.add('numbers', name);
    return `${JSON.stringify(name)}: ${toJson(value, name)}`;
  };
  const record = (keys: Fields, fields: Fields): string => {
    const own = Object.entries(fields).map(([name, value]): [string, unknown] => {
      if (Object.hasOwn(keys, name)) losses.add('names', name);
      return [Object.hasOwn(keys, name) ? `${name}_` : name, value];
    });
    return `{ ${[...Object.entries(keys), ...own].map(entry).join(', ')} }`;
  };
  const list = (records: string[]): string => (records.length ? `[\n    ${records.join(',\n    ')}\n  ]` : '[]');
  const idOf = ({ id, isNode }: Part): unknown => (isNode ? id : `group:${id}`);
  const kept = KEPT_OPTIONS.flatMap((name) => (options[name] ? [[name, options[name]]] : []));
  const defaultOptions = { ...info.defaultOptions, ...Object.fromEntries(kept) };

  yield '{';
  for (const own of Object.entries({ ...info, ...(kept.length && { defaultOptions }) })) yield `  ${entry(own)},`;
  yield `  "nodes": ${list(parts.filter(({ isNode }) => isNode).map(({ id, fields }) => record({ id }, fields)))},`;
  const records = links.map(({ source, target, directed, fields }) =>
    record({ source: idOf(source), target: idOf(target), ...(directed !== !!info.directed && { directed }) }, fields),
  );
  yield `  "links": ${list(records)}\n}`;
}
