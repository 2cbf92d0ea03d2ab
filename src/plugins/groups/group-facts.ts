// What the options and the data say of one group: its label, colour and direction, and the fields of its node.

import type { DataGroup } from '../../algorithms.js';
import {
  describe,
  hasField,
  isRecord,
  type Changes,
  NODE_STATE_FIELDS,
  toNumber,
  toReader,
  toText,
  type Fields,
  type LayoutDirection,
  type LiveNode,
  type PluginHost,
  type TreeGroup,
} from '../../plugin.js';
import type { Options } from './index.js';
import { common } from './summary.js';

type Host = PluginHost<Options>;
type Group = DataGroup<LiveNode>;
/** Few accessors need the members, and listing them costs by the level. */
type Members = () => LiveNode[];

const DIRECTIONS: readonly LayoutDirection[] = ['td', 'bu', 'lr', 'rl'];
const MIN_COLLAPSED_VALUE = 4;
/** These fields of `groupFields` tell how its outline is drawn, and say nothing of its node. */
const OF_OUTLINE = new Set(['color', 'direction', 'width', 'height']);

const entryOf = (table: unknown, key: PropertyKey): unknown =>
  isRecord(table) && Object.hasOwn(table, key) ? table[key as string] : undefined;

/** It also takes the spellings of Mermaid and DOT. */
function toDirection(value: unknown): LayoutDirection | undefined {
  const flow = String(value).toLowerCase();
  return DIRECTIONS.find((name) => name === (flow === 'tb' ? 'td' : flow === 'bt' ? 'bu' : flow));
}

export function fieldsOf({ data }: Host, { id, container }: Group): Fields | undefined {
  const fields = container ?? entryOf(data.info.groupFields, id);
  return isRecord(fields) ? fields : undefined;
}

export function labelOf({ options, problems, data }: Host, { id, name, container }: Group, members: Members): string {
  const given = options.groupLabel && problems.guard('groupLabel', () => options.groupLabel!(id, members()));
  const ofNode =
    container &&
    (toText(toReader(options.nodeText, 'nodeText', problems)(container)) || container.name || container.label);
  return String(given ?? entryOf(data.info.groupLabels, id) ?? (ofNode || name));
}

/** A text is the name of a field, of the group or of all its members, or else a constant. */
function valueOf(host: Host, name: 'groupColor' | 'groupDirection', group: Group, members: Members): unknown {
  const accessor = host.options[name];
  if (typeof accessor === 'function') return host.problems.guard(name, () => accessor(group.id, members()));
  if (typeof accessor !== 'string') return entryOf(accessor, group.id);
  const own = entryOf(fieldsOf(host, group), accessor);
  const all = own === undefined ? members() : [];
  return own ?? (all.length ? common(all, (member) => member[accessor]) : undefined) ?? accessor;
}

export function factsOf(
  host: Host,
  group: Group,
  members: Members,
): Pick<TreeGroup, 'label' | 'color' | 'direction' | 'fields'> {
  const fields = fieldsOf(host, group);
  const color = valueOf(host, 'groupColor', group, members) ?? fields?.color;
  const given = valueOf(host, 'groupDirection', group, members);
  const direction = toDirection(given ?? fields?.direction);
  if (given && !direction && given !== host.options.groupDirection) {
    host.problems.warn(
      'invalid-option',
      `groupDirection takes one of ${DIRECTIONS.join(', ')}, not ${describe(given)}.`,
    );
  }
  return {
    label: labelOf(host, group, members),
    ...(direction && { direction }),
    ...(typeof color === 'string' && { color }),
    ...(fields && { fields }),
  };
}

/** Warns of values that would otherwise do nothing, silently. */
export function checkOptions({ options, problems, data }: Host, changes: Changes): void {
  const { aggregate, groupDirection } = options;
  if (changes.has('aggregate') && aggregate && !isRecord(aggregate)) {
    problems.warn('invalid-option', `aggregate takes an object such as { rps: 'sum' }, not ${describe(aggregate)}.`);
  }
  if (!changes.has('groupDirection') || typeof groupDirection !== 'string' || toDirection(groupDirection)) return;
  const records = [...data.nodes, ...Object.values<Fields>(data.info.groupFields ?? {})];
  if (data.awaited || hasField(records, groupDirection)) return;
  problems.warn(
    'invalid-option',
    `groupDirection is ${describe(groupDirection)}, which is no field, nor one of ${DIRECTIONS.join(', ')}.`,
  );
}

/** An id that no node of the data has. */
export function nodeIdOf({ data }: Host, { id }: Group): string {
  let nodeId = `group:${id}`;
  while (data.store.byId.has(nodeId) && data.store.byId.get(nodeId)!.wholeGroup == null) nodeId = `group:${nodeId}`;
  return nodeId;
}

/** Fills in the fields that the options name, so that a group's node gets its label and size as any other does. */
export function nodeFieldsOf(host: Host, group: Group, members: LiveNode[]): Fields {
  const { nodeVal, nodeText, nodeLabel, nodeParent } = host.options;
  const name = labelOf(host, group, () => members);
  const isOfNode = ([field]: [string, unknown]): boolean =>
    !NODE_STATE_FIELDS.has(field) && field !== '__proto__' && !(OF_OUTLINE.has(field) && !group.container);
  const fields: Fields = { ...Object.fromEntries(Object.entries(fieldsOf(host, group) ?? {}).filter(isOfNode)), name };
  for (const field of [nodeText, nodeLabel]) if (typeof field === 'string') fields[field] = name;
  // All members name the same parent, but that is not the group's.
  if (typeof nodeParent === 'string') fields[nodeParent] = group.container?.[nodeParent];
  if (typeof nodeVal === 'string') {
    const total = members.reduce((sum, member) => sum + Math.max(0, toNumber(member[nodeVal]) || 1), 0);
    fields[nodeVal] = Math.max(total, MIN_COLLAPSED_VALUE);
  }
  return { ...fields, [host.data.store.keys.nodeId]: nodeIdOf(host, group) };
}
