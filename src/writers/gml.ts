import { isRecord } from '../graph/validate.js';
import { Columns, toJson, toText } from './columns.js';
import { nameOf, toHex } from './looks.js';
import type { Losses } from './losses.js';
import { idsOf, noteInfo, type Item, type Model } from './model.js';

const KEY = /^[a-z]\w*$/i;
/** A reader takes the values of these for ids. */
const OF_IDS = /^(id|source|target|gid)$/;

const fit = (name: string): string => name.replace(/\W/g, '_').replace(/^(?![a-z])/i, 'x');

/** GML is ASCII, and has no escape but entities. */
const quote = (text: string): string => `"${text.replace(/[^ !#-%'-~]/gu, (sign) => `&#${sign.codePointAt(0)};`)}"`;

const isInteger = (id: string): boolean => /^(0|[1-9]\d{0,8})$/.test(id);

/** A real number needs its point, and an integer must fit 32 bits. */
function numberText(number: number): string {
  if (!Number.isFinite(number)) return Number.isNaN(number) ? 'NAN' : number > 0 ? '+INF' : '-INF';
  return number === (number | 0)
    ? String(number)
    : String(number)
        .toUpperCase()
        .replace(/^-?\d+(?=E|$)/, '$&.0');
}

/** Whether it comes back as it is. A key that repeats makes a list, so that needs two items. */
function isHeld(value: unknown, mayBeList = true): boolean {
  if (Array.isArray(value)) return mayBeList && value.length > 1 && value.every((item) => isHeld(item, false));
  if (!isRecord(value)) return typeof value === 'string' || typeof value === 'number';
  return Object.entries(value).every(([key, inner]) => KEY.test(key) && !OF_IDS.test(key) && isHeld(inner));
}

function pair(key: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => pair(key, item)).join(' ');
  if (isRecord(value))
    return `${key} [ ${Object.entries(value)
      .map((entry) => `${pair(...entry)} `)
      .join('')}]`;
  return `${key} ${typeof value === 'number' ? numberText(value) : quote(String(value))}`;
}

export function* writeGml(model: Model, losses: Losses): Generator<string> {
  const { parts, links, directed } = model;
  const names = idsOf(model, losses);
  // An id must be an integer. Any other goes in `nodeId`, from which the reader takes it back.
  const areIntegers = names.every(isInteger);
  const ids = areIntegers ? names : [...names.keys()];
  const hasGroups = parts.some(({ children }) => children);
  const nodes = new Columns(parts, losses, {
    fit,
    stated: hasGroups ? /^(gid|isGroup)$/ : undefined,
    reserved: /^(id|nodeId|source|target|gid|isGroup|graphics|LabelGraphics)$/,
  });
  const edges = new Columns(links, losses, { fit, reserved: /^(source|target|gid|graphics|LabelGraphics)$/ });
  const pairsOf = (columns: Columns, item: Item): string[] =>
    columns.cellsOf(item).map(([{ name, field }, value]) => {
      if (typeof value === 'boolean') losses.add('switches', field);
      // As JSON first, which refuses a cycle.
      const plain =
        typeof value === 'object' ? JSON.parse(toJson(value, field)) : typeof value === 'boolean' ? +value : value;
      if (isHeld(plain) && field !== 'spells') return pair(name, plain);
      if (typeof value === 'object') losses.add('types', field);
      return pair(name, toText(value, field));
    });
  const graphics = (fields: object): string[] => {
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    return given.length ? [pair('graphics', Object.fromEntries(given))] : [];
  };
  const fillOf = ({ fields }: Item): string | undefined =>
    toHex(fields.color) === fields.color ? fields.color : undefined;
  const keyOf = (a: number, b: number): number => (directed || a < b ? a * parts.length + b : b * parts.length + a);
  const pairs = new Set(links.map(({ source, target }) => keyOf(source.index, target.index)));
  // NetworkX names a node by its label, and so refuses one that repeats.
  const areNamesUnique = new Set(parts.map((part) => nameOf(part) ?? String(part.id))).size === parts.length;
  noteInfo(model, losses);

  yield `Creator "force-graph-element"\ngraph [\n  directed ${+directed}${pairs.size < links.length ? '\n  multigraph 1' : ''}`;
  for (const part of parts) {
    const { index, fields, parent, children, place } = part;
    const label =
      'label' in fields ? [] : pair('label', (areNamesUnique ? nameOf(part) : undefined) ?? String(part.id));
    const nesting = [children ? 'isGroup 1' : [], parent ? `gid ${ids[parent.index]}` : []].flat();
    const own = [
      `id ${ids[index]}`,
      areIntegers ? [] : pair('nodeId', names[index]),
      label,
      nesting,
      pairsOf(nodes, part),
      graphics({ ...place, fill: fillOf(part) }),
    ];
    yield `  node [ ${own.flat().join(' ')} ]`;
  }
  for (const link of links) {
    const ends = `source ${ids[link.source.index]} target ${ids[link.target.index]}`;
    const own = [
      ends,
      link.directed === directed ? [] : 'directed 0',
      pairsOf(edges, link),
      graphics({ fill: fillOf(link) }),
    ];
    yield `  edge [ ${own.flat().join(' ')} ]`;
  }
  yield ']';
}
