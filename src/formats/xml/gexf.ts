import { DrawingBuilder } from '../drawing-builder.js';
import type { Kind } from '../builder.js';
import { lineStyleIn, nearestShape, rgb, setPosition, setRadius, setShape } from '../appearance.js';
import { checkGroupDepth } from '../groups.js';
import { setLook } from '../looks.js';
import type { Fields } from '../records.js';
import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { declaredNumber, toDecimal, typedValue } from '../values.js';
import { addValue, putValuesInOrder, spellsOf, type Spell } from './gexf-time.js';
import { required, walkXml, type XmlElement, type XmlVisitor } from './walk.js';

interface Column {
  title: string;
  type: string;
}

interface Item {
  kind: Kind;
  record: Fields;
  element: XmlElement;
  /** The `viz` elements. They are applied last, so that they win over attributes of the same name. */
  viz: XmlElement[];
  spells?: Spell[];
}

const VIZ = new Set(['color', 'position', 'size', 'thickness', 'shape']);
/** What a node's or an edge's own tag may say, besides its id and its ends. */
const PLAIN_FIELDS = ['label', 'kind', 'start', 'end', 'timestamp'];
const LIST_ITEM = /"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|[^,\s][^,]*/g;

/** GEXF 1.3 writes `[a, "b, c"]`. Earlier versions part the items by `|`, `,` or `;`. */
function splitList(text: string): string[] {
  const bracketed = /^\s*\[(.*)\]\s*$/s.exec(text);
  if (!bracketed) return text.trim() ? text.split(text.includes('|') ? '|' : /[,;]/).map((item) => item.trim()) : [];
  return Array.from(
    bracketed[1].matchAll(LIST_ITEM),
    ([whole, double, single]) => (double ?? single)?.replace(/\\(.)/g, '$1') ?? whole.trim(),
  );
}

function valueOf(text: string, { type }: Column): unknown {
  if (!type.startsWith('list')) return typedValue(text, type);
  return splitList(text).map((item) => typedValue(item, type.slice('list'.length)));
}

function columnOf(element: XmlElement): Column {
  const { title = required(element, 'id'), type = 'string' } = element.attributes;
  return { title, type: type.trim().toLowerCase() };
}

function kindOf(attributes: XmlElement | undefined): Kind {
  return attributes?.attributes.class === 'edge' ? 'link' : 'node';
}

function applyViz(record: Fields, { name, attributes }: XmlElement): void {
  const number = (attribute: string): number => toDecimal(attributes[attribute]);
  if (name === 'position') setPosition(record, number('x'), number('y'), 'up');
  else if (name === 'size') setRadius(record, number('value'));
  else if (name === 'thickness') setLook(record, 'width', number('value'));
  else if (name === 'shape') setLook(record, 'shape', attributes.value);
  else {
    const hex = attributes.hex?.match(/[\da-f]{2}/gi)?.map((pair) => parseInt(pair, 16));
    const [red, green, blue] = hex ?? ['r', 'g', 'b'].map(number);
    setLook(record, 'color', rgb(red, green, blue, number('a' in attributes ? 'a' : 'alpha')));
  }
}

class GexfVisitor implements XmlVisitor {
  #isDynamic = false;
  readonly #columns: Record<Kind, Map<string, Column>> = { node: new Map(), link: new Map() };
  readonly #defaults: Record<Kind, Map<string, unknown>> = { node: new Map(), link: new Map() };
  readonly #items: Item[] = [];

  constructor(private readonly builder: DrawingBuilder) {}

  open(element: XmlElement): void {
    const { name, attributes, parent } = element;
    const item = this.#items.at(-1);
    if (name === 'graph') {
      this.builder.directed = attributes.defaultedgetype?.toLowerCase() === 'directed';
      this.#isDynamic = attributes.mode === 'dynamic';
    } else if (name === 'attribute') this.#columns[kindOf(parent)].set(required(element, 'id'), columnOf(element));
    else if (name === 'node') {
      const record = this.builder.declare(required(element, 'id'), () => `on line ${element.line}`);
      this.#openItem('node', record, element);
      const outer = item?.kind === 'node' ? item : undefined;
      if (outer) checkGroupDepth(this.#items.length - 1, outer.record.id, () => `on line ${outer.element.line}`);
      for (const id of [attributes.pid, outer?.record.id]) this.#nest(record, id, element);
    } else if (name === 'edge') {
      const record = this.builder.link(required(element, 'source'), required(element, 'target'));
      this.#openItem('link', record, element);
      const { id, weight, type } = attributes;
      if (id !== undefined) record.id = id;
      if (weight !== undefined) this.builder.set('link', record, 'weight', declaredNumber(weight));
      if (type !== undefined) record.directed = type.toLowerCase() === 'directed';
    } else if (item && name === 'attvalue') {
      const id = attributes.id ?? required(element, 'for');
      const column = this.#columns[item.kind].get(id) ?? { title: id, type: id === 'weight' ? 'double' : 'string' };
      const value = valueOf(required(element, 'value'), column);
      this.builder.set(item.kind, item.record, column.title, value);
      for (const spell of spellsOf(element)) addValue(item.record, column.title, spell, value);
    } else if (item?.kind === 'node' && name === 'parent') this.#nest(item.record, attributes.for, element);
    else if (item && /^(spell|slice)$/.test(name)) (item.spells ??= []).push(...spellsOf(element));
    else if (item && VIZ.has(name)) item.viz.push(element);
  }

  close(element: XmlElement): void {
    const { name, parent, text } = element;
    if (name === 'default' && parent?.name === 'attribute') {
      const column = columnOf(parent);
      this.#defaults[kindOf(parent.parent)].set(column.title, valueOf(text, column));
    } else if (element === this.#items.at(-1)?.element) {
      const { kind, record, viz, spells } = this.#items.pop()!;
      const periods = spells ?? (this.#isDynamic ? spellsOf(element) : []);
      if (periods.length) record.spells = periods;
      putValuesInOrder(record);
      for (const part of viz) applyViz(record, part);
      const shape = viz.find(({ name }) => name === 'shape')?.attributes.value;
      if (kind === 'link') return this.builder.setLineStyle(record, lineStyleIn(shape));
      setShape(record, nearestShape(shape, 'square'));
      if (viz.length) this.builder.outlineIfPale(record);
    }
  }

  #nest(node: Fields, parentId: string | undefined, { line }: XmlElement): void {
    if (parentId === undefined) return;
    node.parent ??= parentId;
    this.builder.nesting.nest(node, parentId, () => `on line ${line}`);
  }

  #openItem(kind: Kind, record: Fields, element: XmlElement): void {
    this.builder.setAll(kind, record, this.#defaults[kind]);
    for (const field of PLAIN_FIELDS) this.builder.set(kind, record, field, element.attributes[field]);
    this.#items.push({ kind, record, element, viz: [] });
  }
}

export function* readGexf(text: string, reading: Reading): Steps<ParsedGraph> {
  const builder = new DrawingBuilder(reading);
  yield* walkXml(text, 'gexf', new GexfVisitor(builder));
  // GEXF's default weight is 1, which Gephi therefore does not write. A graph with no weights at all gets none.
  if (builder.links.some(({ weight }) => weight !== undefined)) for (const link of builder.links) link.weight ??= 1;
  yield* builder.nesting.groupByParent();
  builder.nesting.labelByParentAttribute();
  return yield* builder.finish();
}
