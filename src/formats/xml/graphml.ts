import { DrawingBuilder } from '../drawing-builder.js';
import type { Kind } from '../builder.js';
import { drawAsYed } from '../yed/diagram.js';
import { applyDrawnArrows, turnIntoFrame, type Drawing } from '../yed/drawing.js';
import {
  lineStyleIn,
  nearestShape,
  pinAtOwnPosition,
  rgb,
  setPosition,
  setRadius,
  setRadiusWithin,
  setShape,
} from '../appearance.js';
import { checkGroupDepth } from '../groups.js';
import { setLook } from '../looks.js';
import type { Fields, KeyFields } from '../records.js';
import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { typedValue } from '../values.js';
import { Cases } from '../wording.js';
import { moveIntoFolder } from './folders.js';
import { placeOnMap } from './geography.js';
import { required, walkXml, type XmlElement, type XmlVisitor } from './walk.js';
import { readYedElement } from './yed-elements.js';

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
  drawing?: Drawing;
  /** Whether it holds a graph, or yEd calls it a group or a folder. */
  isGroup?: boolean;
  /** The second drawing of one of yEd's group nodes, which shows it closed. */
  closedDrawing?: Drawing;
  /** How many nodes came before its content. */
  start?: number;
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
  readonly hyperedges = new Cases();
  /** Whether the graph names a coordinate reference system, as those of OSMnx do. */
  hasCrs = false;
  graphCount = 0;
  readonly drawings = new Map<Fields, Drawing>();
  readonly #keys: Record<Kind, Map<string, Key>> = { node: new Map(), link: new Map() };
  readonly #defaults: Record<Kind, Map<string, unknown>> = { node: new Map(), link: new Map() };
  readonly #graphKeys = new Map<string, Key>();
  readonly #items: Item[] = [];
  readonly #nodes: Fields[] = [];

  constructor(
    private readonly builder: DrawingBuilder,
    private readonly keys: KeyFields,
  ) {}

  open(element: XmlElement): void {
    const { name, attributes, parent } = element;
    if (name === 'graph' && parent?.name === 'graphml' && !this.graphCount++) {
      this.builder.directed = attributes.edgedefault === 'directed';
    }
    if (this.graphCount > 1) return;
    const item = this.#items.at(-1);
    if (name === 'key') {
      this.hasCrs ||= attributes['attr.name'] === 'crs';
      for (const kind of kindsOf(element)) this.#keys[kind].set(required(element, 'id'), keyOf(element));
      if (/^(graph|all)$/.test(attributes.for ?? 'all')) this.#graphKeys.set(required(element, 'id'), keyOf(element));
    } else if (name === 'graph' && item?.kind === 'node' && parent === item.element) {
      item.isGroup = true;
      checkGroupDepth(this.#items.length, item.record.id, () => `on line ${parent.line}`);
    } else if (item?.drawing && parent?.name === 'Realizers') item.closedDrawing ??= { labels: [] };
    else if (parent?.name === 'graph') {
      if (name === 'node') this.#openNode(element);
      else if (name === 'edge') this.#openEdge(element, parent);
      else if (name === 'hyperedge') this.hyperedges.add(`one on line ${element.line}`);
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
    } else if (item && name === 'data' && parent?.name === 'graph') {
      // What a nested graph says of itself holds for the node around it.
      const key = this.#graphKeys.get(required(element, 'key'));
      if (!key || key.isDrawing || !text.trim()) return;
      const field = item.record[key.name] === undefined ? key.name : `${key.name}_`;
      this.builder.set('node', item.record, field, typedValue(text, key.type));
    } else if (item) readYedElement(element, item.closedDrawing ?? (item.drawing ??= { labels: [] }));
  }

  #openNode(element: XmlElement): void {
    const record = this.builder.declare(required(element, 'id'), () => `on line ${element.line}`);
    const outer = this.#items.at(-1);
    const { line, attributes } = element;
    if (outer?.kind === 'node')
      this.builder.nesting.nest(record, (record.parent = outer.record.id), () => `on line ${line}`);
    const isGroup = 'yfiles.foldertype' in attributes && attributes['yfiles.foldertype'] !== 'leaf';
    this.#openItem({ kind: 'node', record, element, isGroup, start: this.#nodes.push(record) });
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

  #closeItem(item: Item): void {
    const { kind, record, drawing } = item;
    const { builder } = this;
    const gephiColor = rgb(record.r, record.g, record.b);
    setLook(record, 'color', drawing?.color ?? gephiColor);
    if (drawing?.labels.length) record.label ??= drawing.labels[0].text;
    // Other programs' elements make an empty drawing.
    if (drawing && (kind === 'link' || drawing.box || drawing.shape || drawing.labels.length))
      this.drawings.set(record, drawing);
    if (kind === 'node' && (drawing || gephiColor)) builder.outlineIfPale(record, drawing?.outline);
    if (kind === 'link') {
      setLook(record, 'width', drawing?.width);
      builder.setLineStyle(record, lineStyleIn(drawing?.line));
      if (drawing) applyDrawnArrows(record, drawing, this.keys);
    } else if (drawing?.box) {
      const [left, top, width, height] = drawing.box;
      setPosition(record, left + width / 2, top + height / 2, 'down');
      setRadiusWithin(record, width, height);
      setShape(record, nearestShape(drawing.shape ?? 'rectangle', 'square'));
    } else if (gephiColor || (Number.isFinite(record.size) && Number.isFinite(record.x + record.y))) {
      // Gephi's drawing is in plain attributes. On their own, `x`, `y` and `size` could mean anything.
      pinAtOwnPosition(record, 'up');
      setRadius(record, record.size);
    }
    if (item.isGroup) this.#closeGroup(item);
  }

  #closeGroup({ record, element, drawing, closedDrawing, start }: Item): void {
    const group = this.builder.nesting.groupOfNode(record);
    if (drawing?.box) turnIntoFrame(record, drawing.box[2], drawing.box[3]);
    if (drawing?.outline) setLook(record, 'borderColor', drawing.outline);
    // The further labels of a table name its rows and columns.
    if (drawing && drawing.labels.length > 1) group.title = drawing.labels.map(({ text }) => text).join(' · ');
    if (element.attributes['yfiles.foldertype'] !== 'folder') return;
    const shown = drawing?.isClosed ? drawing : (closedDrawing ?? drawing);
    Object.assign(group, { collapsed: true, title: shown?.labels[0]?.text });
    if (shown?.box) moveIntoFolder(record, this.#nodes.slice(start), shown.box);
  }
}

export function* readGraphml(text: string, reading: Reading): Steps<ParsedGraph> {
  const builder = new DrawingBuilder(reading);
  const visitor = new GraphmlVisitor(builder, reading.keys);
  yield* walkXml(text, 'graphml', visitor);
  const { graphCount, hyperedges } = visitor;
  if (graphCount > 1) reading.reporter.warn('left-out', `Only the first of ${graphCount} graphs is read.`);
  hyperedges.report(reading.reporter, 'left-out', 'Hyperedges, which join any number of nodes at once, are left out');
  yield* placeOnMap(builder, visitor.hasCrs);
  const groups = yield* builder.nesting.groupByParent();
  yield* drawAsYed(builder, visitor.drawings, groups, reading.keys);
  builder.nesting.labelByParentAttribute();
  return yield* builder.finish();
}
