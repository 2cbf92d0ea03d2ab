// The npm package mermaid is not used: its flowchart parser is not exported, needs a DOM, and cannot pause.

import { DrawingBuilder, type Group } from '../drawing-builder.js';
import { checkLimit, MAX_DEPTH, MAX_STATEMENT_LINKS } from '../limits.js';
import type { Fields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import type { Direction, ParsedGraph, Reading } from '../types.js';
import { readConnector, type Connector } from './links.js';
import { findFlowchart, startOfDiagram } from './markdown.js';
import { readMetadata } from './metadata.js';
import { labelText, Scanner } from './scanner.js';
import { FLOWCHART } from './signature.js';
import { parseStyle, styleLink, styleNode, type Style } from './styles.js';

const DIRECTIONS: Record<string, Direction> = { BT: 'bu', '^': 'bu', LR: 'lr', '>': 'lr', RL: 'rl', '<': 'rl' };
/** Mermaid's names and aliases for the shapes that the element has. Every other shape becomes a text box. */
const SHAPES: [RegExp, string][] = [
  [/^(diam|diamond|decision|question)$/, 'diamond'],
  [/circ|^(start|stop|junction|summary)$/, 'circle'],
  [/^(flip-)?tri$|triangle|^(extract|manual-file)$/, 'triangle'],
];
const THICK_WIDTH = 3;
/** Above this, a layered layout is slow and unreadable. */
const MAX_LAYERED_NODES = 2000;

const FILLER = /[\s;]+|%%\{[^]*?\}%%|%%.*/y;
const END_OF_STATEMENT = /(?=[\n;]|%%|$)/y;
/** Links, callbacks and accessibility texts have no effect. Nor has the direction of a single subgraph. */
const IGNORED =
  /click[ \t]+[^\s&=-](?:"[^"]*"|[^\n;])*|accDescr\s*\{[^}]*\}|acc(?:Title|Descr)[ \t]*:.*|direction[ \t]+(?:T[BD]|BT|RL|LR)\b/y;
const KEYWORD = /(subgraph|end)(?=[\s;]|$)|(classDef|class|style|linkStyle)(?=[ \t]+[^\s&=-])/y;
const NAMES = /[^\s,;]+(?:[ \t]*,[ \t]*[^\s,;]+)*/y;
const REST = /[^\n;]*/y;

interface Subgraph extends Group {
  mentions: Set<string>;
}

class MermaidReader {
  readonly #scanner: Scanner;
  readonly #builder: DrawingBuilder;
  readonly #open: Subgraph[] = [];
  readonly #subgraphs = new Map<string, Subgraph>();
  /** The subgraph of each node or subgraph. As in Mermaid, it is the first to close of those that mention it. */
  readonly #homes = new Map<string, Subgraph>();
  readonly #linkIds = new Set<string>();
  /** Mermaid calls a link that has no id `L_a_b_0`. These are such ids without their number. */
  readonly #linkStems = new Set<string>();
  readonly #classDefs = new Map<string, Style>();
  /** By the id of a node or a link. */
  readonly #classes = new Map<string, string[]>();
  readonly #nodeStyles = new Map<string, Style>();
  /** By a link's number, or `default`. */
  readonly #linkStyles = new Map<string, Style>();
  readonly #linked = new Set<string>();
  readonly #namesLinks: boolean;
  #work = 0;

  constructor(text: string, reading: Reading) {
    this.#scanner = new Scanner(text);
    this.#namesLinks = text.includes('L_');
    this.#builder = new DrawingBuilder(reading);
  }

  *read(): Steps<ParsedGraph> {
    const [scanner, builder] = [this.#scanner, this.#builder];
    scanner.at = startOfDiagram(scanner.text);
    const header = scanner.expect(new RegExp(FLOWCHART.source.slice(1), 'y'), '"flowchart" or "graph"');
    const direction = DIRECTIONS[header[3]] ?? 'td';
    for (;;) {
      while (scanner.take(FILLER)) if (isPause(this.#work++)) yield scanner.at / scanner.text.length;
      if (scanner.at >= scanner.text.length) break;
      yield* this.#statement();
    }
    if (this.#open.length) throw scanner.unexpected(`"end" for the subgraph "${this.#open.at(-1)!.id}"`);
    yield* this.#applyStyles();
    builder.directed = true;
    Object.assign(builder.info, { kind: 'diagram', direction });
    builder.useOptions({ nodeShape: 'shape', nodeText: 'name', linkText: 'name' });
    if (this.#homes.size) builder.useOptions({ nodeGroup: 'group' });
    if (builder.nodes.size <= MAX_LAYERED_NODES) builder.useOptions({ layout: 'layered', layoutDirection: direction });
    return yield* builder.finish();
  }

  *#statement(): Steps {
    const scanner = this.#scanner;
    if (scanner.take(IGNORED)) return;
    const keyword = scanner.take(KEYWORD)?.[0];
    if (keyword === 'subgraph') this.#openSubgraph();
    else if (keyword === 'end') this.#closeSubgraph();
    else if (keyword) this.#styleStatement(keyword);
    else {
      yield* this.#chain();
      scanner.expect(END_OF_STATEMENT, 'a link or the end of the line');
    }
  }

  #openSubgraph(): void {
    const scanner = this.#scanner;
    const name = scanner
      .take(/"[^"]*"|[^\n;[]*/y)![0]
      .replace(/^"|"$|%%.*/g, '')
      .trim();
    const title = scanner.bracketed()?.label;
    scanner.take(REST);
    const id = name || `subgraph ${this.#subgraphs.size + 1}`;
    // A title of several words is no id, so it opens a new subgraph each time. No node's id has a line's end.
    const key = title === undefined && /\s/.test(name) ? `\n${this.#subgraphs.size}` : id;
    const subgraph = this.#subgraphs.get(key) ?? { id, label: title ?? labelText(name), mentions: new Set() };
    this.#subgraphs.set(key, subgraph);
    this.#open.at(-1)?.mentions.add(key);
    checkLimit(this.#open.push(subgraph), MAX_DEPTH, 'levels of nesting');
  }

  #closeSubgraph(): void {
    const subgraph = this.#open.pop();
    if (!subgraph) {
      this.#scanner.at -= 'end'.length;
      throw this.#scanner.unexpected('a statement, as no subgraph is open');
    }
    for (const id of subgraph.mentions) {
      const inner = this.#subgraphs.get(id);
      if (this.#homes.has(id) || (inner && this.#open.includes(inner)) || inner === subgraph) continue;
      this.#homes.set(id, subgraph);
    }
    subgraph.mentions.clear();
  }

  #styleStatement(keyword: string): void {
    const scanner = this.#scanner;
    const names = scanner.expect(NAMES, 'a name')[0].split(',');
    const rest = scanner.take(REST)![0].replace(/%%.*/, '').trim();
    const styles = keyword === 'classDef' ? this.#classDefs : keyword === 'style' ? this.#nodeStyles : this.#linkStyles;
    const style = parseStyle(rest);
    for (const name of names.map((name) => name.trim())) {
      // As in Mermaid, a style makes the node that it names.
      if (keyword === 'style') this.#builder.node(name).shapeName ??= 'rect';
      if (keyword === 'class') this.#addClasses(name, rest);
      else styles.set(name, { ...styles.get(name), ...style });
    }
  }

  #addClasses(id: string, list: string): void {
    const classes = this.#classes.get(id) ?? [];
    this.#classes.set(id, classes);
    this.#builder.countValues(list.length);
    for (const name of list.split(',')) classes.push(name.trim());
  }

  /** `a & b --> c -.-> d`: each connector joins every node before it to every node after it. */
  *#chain(): Steps {
    const scanner = this.#scanner;
    let sources = yield* this.#nodes();
    let count = 0;
    for (let connector; (connector = readConnector(scanner) ?? this.#connectorOnNextLine());) {
      scanner.take(/\s*/y);
      const targets = yield* this.#nodes();
      checkLimit((count += sources.length * targets.length), MAX_STATEMENT_LINKS, 'links in one statement');
      for (const source of sources) {
        for (const target of targets) {
          this.#link(source, target, connector);
          if (isPause(this.#work++)) yield;
        }
      }
      sources = targets;
    }
  }

  #connectorOnNextLine(): Connector | undefined {
    return this.#scanner.take(/\s+(?=<?(--|==|-\.|~~~))/y) ? readConnector(this.#scanner) : undefined;
  }

  *#nodes(): Steps<string[]> {
    const ids = [];
    do {
      ids.push(this.#node());
      if (isPause(this.#work++)) yield this.#scanner.at / this.#scanner.text.length;
    } while (this.#scanner.take(/&/y));
    return ids;
  }

  #node(): string {
    const scanner = this.#scanner;
    const id = scanner.id();
    const bracketed = scanner.bracketed();
    const className = scanner.take(/:::((?:[\p{L}\d_,]|-(?![->.]))+)/uy)?.[1];
    const metadata = readMetadata(scanner);
    if (className) this.#addClasses(id, className);
    if (metadata && (this.#linkIds.has(id) || this.#linkStems.has(id.replace(/\d+$/, '')))) return id;
    const node = this.#builder.node(id);
    this.#open.at(-1)?.mentions.add(id);
    const label = metadata?.has('label') ? labelText(metadata.get('label')!) : bracketed?.label;
    if (label !== undefined) node.name = node.label = label;
    node.shapeName = metadata?.get('shape') ?? bracketed?.shape ?? node.shapeName ?? 'rect';
    return id;
  }

  #link(source: string, target: string, { id, label, stroke, atStart, atEnd }: Connector): void {
    const builder = this.#builder;
    const link = atStart && !atEnd ? builder.link(target, source) : builder.link(source, target);
    this.#linked.add(source).add(target);
    if (id && !this.#linkIds.has(id)) this.#linkIds.add((link.id = id));
    if (this.#namesLinks) this.#linkStems.add(`L_${source}_${target}_`);
    if (label) link.label = label;
    link.directed = atStart !== atEnd;
    if (atStart && atEnd) link.bidirectional = true;
    if (stroke === 'thick') link.width = THICK_WIDTH;
    else if (stroke === 'dotted') builder.setLineStyle(link, 'dotted');
    else if (stroke === 'invisible') builder.hide('link', link);
  }

  #classStyle(id: string): Style {
    const style: Style = {};
    for (const name of this.#classes.get(id) ?? []) Object.assign(style, this.#classDefs.get(name));
    return style;
  }

  *#applyStyles(): Steps {
    const builder = this.#builder;
    for (const [key, subgraph] of this.#subgraphs) {
      let [outer, depth]: [Group | undefined, number] = [this.#homes.get(key), 0];
      while (outer && outer !== subgraph && depth++ < MAX_DEPTH) outer = outer.parent;
      if (!outer) subgraph.parent = this.#homes.get(key);
    }
    for (const node of builder.nodes.values()) {
      this.#finishNode(node);
      if (isPause(this.#work++)) yield;
    }
    for (const [i, link] of builder.links.entries()) {
      const [common, own] = [this.#linkStyles.get('default'), this.#linkStyles.get(String(i))];
      styleLink(builder, link, { ...common, ...this.#classStyle(link.id), ...own });
      if (isPause(i)) yield;
    }
  }

  /** Links join nodes only, so a subgraph that a link names gets a node of its own, inside its group. */
  #finishNode(node: Fields): void {
    const { id } = node;
    const subgraph = this.#subgraphs.get(id);
    if (subgraph && !this.#linked.has(id)) return void this.#builder.nodes.delete(id);
    if (subgraph) Object.assign(node, { name: subgraph.label, isGroup: true });
    const group = subgraph ?? this.#homes.get(id);
    if (group) this.#builder.setGroup(node, group);
    node.shape = SHAPES.find(([names]) => names.test(node.shapeName))?.[1] ?? 'text';
    if (this.#classes.has(id)) node.class = this.#classes.get(id)!.join(' ');
    const style = { ...this.#classDefs.get('default'), ...this.#classStyle(id), ...this.#nodeStyles.get(id) };
    styleNode(this.#builder, node, style);
  }
}

export function readMermaid(text: string, reading: Reading): Steps<ParsedGraph> {
  return new MermaidReader(findFlowchart(text, reading.reporter), reading).read();
}
