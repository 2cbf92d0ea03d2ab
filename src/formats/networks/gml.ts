import { DrawingBuilder } from '../drawing-builder.js';
import type { Kind } from '../builder.js';
import { checkLimit, MAX_DEPTH } from '../limits.js';
import { drawAsYed } from '../yed/diagram.js';
import { applyDrawnArrows, turnIntoFrame, type Drawing } from '../yed/drawing.js';
import { lineStyleIn, nearestShape, setPosition, setRadiusWithin, setShape } from '../appearance.js';
import { setLook } from '../looks.js';
import { setField, type Fields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import { errorOnLine, expected, lineAt } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { decodeEntities, plainLabel } from '../markup.js';
import { declaredNumber, inferValue } from '../values.js';
import { linkDrawing, nodeDrawing } from './gml-graphics.js';

const TOKEN = /"[^"]*"?|[[\]]|[^\s[\]"]+/g;
const KEY = /^[\p{L}_][^"]*$/u;
const IDS = new Set(['id', 'source', 'target', 'gid']);

class GmlReader {
  readonly #tokens = new RegExp(TOKEN);
  readonly #builder: DrawingBuilder;
  readonly #drawings = new Map<Fields, Drawing>();
  #at = 0;
  #count = 0;
  #fromGephi = false;
  #fromYed = false;
  /** In a file of `writeGraph`, the ids for which its integers stand. */
  #ownIds?: Map<string, string>;

  constructor(
    private readonly text: string,
    private readonly reading: Reading,
  ) {
    this.#builder = new DrawingBuilder(reading);
  }

  *read(): Steps<ParsedGraph> {
    let graphs = 0;
    for (let key; (key = this.#nextKey()) !== undefined;) {
      this.#checkKey(key, 'a key');
      if (key.toLowerCase() === 'graph' && !graphs++) yield* this.#graph();
      else this.#noteCreator(key, yield* this.#value(key, 0));
    }
    if (!graphs) throw expected(this.text, Infinity, '"graph ["', undefined);
    if (graphs > 1) this.reading.reporter.warn('left-out', `Only the first of ${graphs} graphs is read.`);
    const { nesting } = this.#builder;
    const groups = yield* nesting.groupByParent();
    for (const [fields] of groups) {
      const [, , width, height] = this.#drawings.get(fields)?.box ?? [];
      turnIntoFrame(fields, width, height);
    }
    if (this.#fromYed) yield* drawAsYed(this.#builder, this.#drawings, groups, this.reading.keys);
    nesting.labelByParentAttribute();
    return yield* this.#builder.finish();
  }

  *#graph(): Steps {
    const open = this.#next();
    if (open !== '[') throw expected(this.text, this.#at, '"["', open);
    this.#builder.directed = false;
    for (let key; (key = this.#keyInList());) {
      const start = this.#at;
      const value = yield* this.#value(key, 1);
      const word = key.toLowerCase();
      if (word === 'node' || word === 'edge') this.#add(word === 'node' ? 'node' : 'link', Object(value), start);
      else if (word === 'directed') this.#builder.directed = value === 1 || value === '1' || value === 'true';
      else this.#noteCreator(key, value);
    }
  }

  #noteCreator(key: string, value: unknown): void {
    if (!/^creator$/i.test(key) || typeof value !== 'string') return;
    if (value === 'force-graph-element') {
      const pairs = this.text.matchAll(/\bid (\d+)\s+nodeId "([^"]*)"/g);
      this.#ownIds ??= new Map(Array.from(pairs, ([, number, id]) => [number, decodeEntities(id)]));
    }
    this.#fromGephi = /gephi/i.test(value);
    this.#fromYed ||= /^(yfiles|yed)/i.test(value);
  }

  #add(kind: Kind, { graphics, ...fields }: Fields, start: number): void {
    const builder = this.#builder;
    const take = (key: string): string => {
      const id = fields[key];
      if (typeof id !== 'string') throw errorOnLine(lineAt(this.text, start), `This ${kind} needs one "${key}".`);
      fields[key] = undefined;
      return this.#ownIds?.get(id) ?? id;
    };
    if (kind === 'node' && this.#ownIds?.size)
      Object.assign(fields, { nodeId: undefined, gid: this.#ownIds.get(fields.gid) ?? fields.gid });
    const record =
      kind === 'node'
        ? builder.declare(take('id'), () => `in record ${builder.nodes.size + 1}`)
        : builder.link(take('source'), take('target'));
    builder.setAll(kind, record, Object.entries(fields));
    if (kind === 'link') {
      if (typeof record.value === 'number') record.weight ??= record.value;
      if (typeof record.directed === 'number') record.directed = record.directed === 1;
    }
    const text = [fields.LabelGraphics].flat()[0]?.text;
    if (typeof text === 'string') record.label ??= text;
    if (typeof record.label === 'string') record.label = plainLabel(record.label);
    if (kind === 'node') this.#nest(record, () => `on line ${lineAt(this.text, start)}`);
    if (!graphics) return;
    const drawing = (kind === 'node' ? nodeDrawing : linkDrawing)(fields, graphics);
    this.#drawings.set(record, drawing);
    this.#fromYed ||= !!fields.LabelGraphics;
    if (typeof graphics.fill === 'string') setLook(record, 'color', graphics.fill);
    if (kind === 'link') {
      applyDrawnArrows(record, drawing, this.reading.keys);
      builder.setLineStyle(record, lineStyleIn(graphics.style));
      return setLook(record, 'width', graphics.width);
    }
    builder.outlineIfPale(record, graphics.outline);
    setShape(record, nearestShape(graphics.type, 'square'));
    // Gephi writes its own coordinates, and the radius as `w`. yEd and Cytoscape write a box on the screen.
    setPosition(record, graphics.x, graphics.y, this.#fromGephi ? 'up' : 'down');
    setRadiusWithin(record, graphics.w, graphics.h, this.#fromGephi ? 2 : 1);
  }

  /** yEd marks a group with `isGroup`, and its members with its id as `gid`. */
  #nest(node: Fields, place: () => string): void {
    const { nesting } = this.#builder;
    if (node.isGroup === 1) nesting.groupOfNode(node);
    // Some programs write -1 for no group.
    const ids = [node.gid].flat().filter((id) => typeof id === 'string' && id !== '-1');
    for (const id of ids) nesting.nest(node, id, place);
    if (ids.length) node.parent ??= ids[0];
    if (typeof node.gid === 'string') node.gid = inferValue(node.gid);
  }

  *#value(key: string, depth: number): Steps<unknown> {
    if (isPause(this.#count++)) yield this.#at / this.text.length;
    const token = this.#next();
    if (token === undefined || token === ']') throw expected(this.text, this.#at, `a value for "${key}"`, token);
    if (token[0] === '"') return decodeEntities(token.slice(1, -1).replaceAll('\r\n', '\n'));
    if (token !== '[') {
      if (IDS.has(key)) return token;
      return /^[+-]?(INF|NAN)$/.test(token) ? declaredNumber(token) : inferValue(token);
    }
    checkLimit(depth, MAX_DEPTH, 'levels of nesting');
    const list: Fields = {};
    for (let inner; (inner = this.#keyInList());) {
      const value = yield* this.#value(inner, depth + 1);
      // A key that repeats makes an array.
      if (!Object.hasOwn(list, inner)) setField(list, inner, value);
      else if (Array.isArray(list[inner])) list[inner].push(value);
      else list[inner] = [list[inner], value];
    }
    return list;
  }

  /** Null at the list's end. */
  #keyInList(): string | null {
    const key = this.#nextKey();
    return key === ']' ? null : this.#checkKey(key, 'a key or "]"');
  }

  #checkKey(key: string | undefined, wanted: string): string {
    if (key === undefined || !KEY.test(key)) throw expected(this.text, this.#at, wanted, key);
    return key;
  }

  /** `#` starts a comment only where a key belongs, as colours are often written without quotes. */
  #nextKey(): string | undefined {
    for (;;) {
      const token = this.#next();
      if (token?.[0] !== '#') return token;
      this.#tokens.lastIndex = this.text.indexOf('\n', this.#at) + 1 || this.text.length;
    }
  }

  #next(): string | undefined {
    const match = this.#tokens.exec(this.text);
    this.#at = match?.index ?? (this.#tokens.lastIndex = this.text.length);
    const token = match?.[0];
    if (token?.[0] === '"' && (token.length < 2 || !token.endsWith('"'))) {
      throw expected(this.text, this.#at, 'a closing quote', undefined);
    }
    return token;
  }
}

export function readGml(text: string, reading: Reading): Steps<ParsedGraph> {
  return new GmlReader(text, reading).read();
}
