import { Tally } from '../../errors.js';
import { GraphBuilder, type Kind } from '../builder.js';
import { pinAtOwnPosition, rgb, setLook, setPosition, setRadius, setRadiusWithin } from '../looks.js';
import type { Fields } from '../records.js';
import type { Steps } from '../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { toDecimal, typedValue } from '../values.js';
import { required, walkXml, type XmlElement, type XmlVisitor } from './walk.js';

interface Key {
  name: string;
  type: string;
  /** yEd's drawing, which is elements and not a value. */
  isDrawing: boolean;
}

interface Item {
  kind: Kind;
  record: Fields;
  element: XmlElement;
  /** What yEd's elements say. It is applied last, so that it wins over attributes of the same name. */
  drawing?: Fields;
}

function kindsOf({ attributes }: XmlElement): Kind[] {
  const domain = attributes.for ?? 'all';
  return domain === 'all' ? ['node', 'link'] : domain === 'node' ? ['node'] : domain === 'edge' ? ['link'] : [];
}

function keyOf(element: XmlElement): Key {
  const { attributes } = element;
  const name = attributes['attr.name'] ?? required(element, 'id');
  return {
    // Older versions of Gephi call it so.
    name: name === 'Edge Label' ? 'label' : name,
    type: attributes['attr.type']?.trim().toLowerCase() ?? 'string',
    isDrawing: 'yfiles.type' in attributes,
  };
}

class GraphmlVisitor implements XmlVisitor {
  readonly hyperedges = new Tally();
  graphCount = 0;
  readonly #keys: Record<Kind, Map<string, Key>> = { node: new Map(), link: new Map() };
  readonly #defaults: Record<Kind, Map<string, unknown>> = { node: new Map(), link: new Map() };
  readonly #items: Item[] = [];

  constructor(private readonly builder: GraphBuilder) {}

  open(element: XmlElement): void {
    const { name, attributes, parent } = element;
    if (name === 'graph' && parent?.name === 'graphml' && !this.graphCount++) {
      this.builder.directed = attributes.edgedefault === 'directed';
    }
    if (this.graphCount > 1) return;
    if (name === 'key') {
      for (const kind of kindsOf(element)) this.#keys[kind].set(required(element, 'id'), keyOf(element));
    } else if (parent?.name === 'graph') {
      if (name === 'node') this.#openNode(element);
      else if (name === 'edge') this.#openEdge(element, parent);
      else if (name === 'hyperedge') this.hyperedges.add(`the element on line ${element.line}`, name);
    }
  }

  close(element: XmlElement): void {
    const { name, parent, text } = element;
    const item = this.#items.at(-1);
    if (name === 'default' && parent?.name === 'key') {
      const key = keyOf(parent);
      if (!key.isDrawing)
        for (const kind of kindsOf(parent)) this.#defaults[kind].set(key.name, typedValue(text, key.type));
    } else if (element === item?.element) this.#closeItem(this.#items.pop()!);
    else if (item && parent === item.element) {
      if (name === 'desc') item.record.description = text;
      if (name !== 'data') return;
      const id = required(element, 'key');
      const key = this.#keys[item.kind].get(id) ?? { name: id, type: 'string', isDrawing: false };
      if (!key.isDrawing) this.builder.set(item.kind, item.record, key.name, typedValue(text, key.type));
    } else if (item) this.#readDrawing(element, item);
  }

  #openNode(element: XmlElement): void {
    const record = this.builder.declare(required(element, 'id'), () => `on line ${element.line}`);
    const outer = this.#items.at(-1);
    if (outer?.kind === 'node') record.parent = outer.record.id;
    this.#openItem({ kind: 'node', record, element });
  }

  #openEdge(element: XmlElement, graph: XmlElement): void {
    const record = this.builder.link(required(element, 'source'), required(element, 'target'));
    const { id, directed, label } = element.attributes;
    const { edgedefault } = graph.attributes;
    if (id !== undefined) record.id = id;
    if (label !== undefined) record.label = label;
    if (directed !== undefined) record.directed = typedValue(directed, 'boolean') === true;
    else if (edgedefault && (edgedefault === 'directed') !== this.builder.directed)
      record.directed = !this.builder.directed;
    this.#openItem({ kind: 'link', record, element });
  }

  #openItem(item: Item): void {
    this.builder.setAll(item.kind, item.record, this.#defaults[item.kind]);
    this.#items.push(item);
  }

  #readDrawing({ name, attributes, text }: XmlElement, item: Item): void {
    const drawing = (item.drawing ??= {});
    if (name === 'Geometry') drawing.box ??= ['x', 'y', 'width', 'height'].map((side) => toDecimal(attributes[side]));
    else if (name === 'Fill' || name === 'LineStyle') drawing.color ??= attributes.color;
    else if ((name === 'NodeLabel' || name === 'EdgeLabel') && text.trim()) drawing.label ??= text.trim();
    if (name === 'LineStyle') drawing.width = toDecimal(attributes.width);
  }

  #closeItem({ kind, record, drawing }: Item): void {
    const gephiColor = rgb(record.r, record.g, record.b);
    setLook(record, 'color', drawing?.color ?? gephiColor);
    if (drawing?.label) record.label ??= drawing.label;
    if (kind === 'link') setLook(record, 'width', drawing?.width);
    else if (drawing?.box) {
      const [left, top, width, height] = drawing.box;
      setPosition(record, left + width / 2, top + height / 2, 'down');
      setRadiusWithin(record, width, height);
    } else if (gephiColor || (Number.isFinite(record.size) && Number.isFinite(record.x + record.y))) {
      // Gephi's drawing is in plain attributes. On their own, `x`, `y` and `size` could mean anything.
      pinAtOwnPosition(record, 'up');
      setRadius(record, record.size);
    }
  }
}

export function* readGraphml(text: string, reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  const visitor = new GraphmlVisitor(builder);
  yield* walkXml(text, 'graphml', visitor);
  const { graphCount, hyperedges } = visitor;
  if (graphCount > 1) reading.reporter.warn('left-out', `Only the first of ${graphCount} graphs is read.`);
  hyperedges.report(reading.reporter, 'left-out', 'Hyperedges are left out');
  return yield* builder.finish();
}
