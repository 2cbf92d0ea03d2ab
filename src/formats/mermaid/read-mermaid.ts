// The npm package mermaid is not used: its flowchart parser is not exported, needs a DOM, and cannot pause.

import { DrawingBuilder } from '../drawing-builder.js';
import { checkGroupDepth, type Group } from '../groups.js';
import { checkLimit, MAX_STATEMENT_LINKS } from '../limits.js';
import type { Fields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import { lineAt } from '../syntax-error.js';
import type { Direction, ParsedGraph, Reading } from '../types.js';
import { readConnector, type Connector } from './links.js';
import { findFlowchart, startOfDiagram } from './markdown.js';
import { readMetadata } from './metadata.js';
import { labelText, Scanner } from './scanner.js';
import { FLOWCHART } from './signature.js';
import { parseStyle, styleGroup, styleLink, styleNode, type Style } from './styles.js';

const DIRECTIONS: Record<string, Direction> = { BT: 'bu', '^': 'bu', LR: 'lr', '>': 'lr', RL: 'rl', '<': 'rl' };
/** Mermaid's names and aliases for the shapes that the element has. Every other shape becomes a text box. */
const SHAPES: [RegExp, string][] = [
  [/^(diam|diamond|decision|question)$/, 'diamond'],
  [/circ|^(start|stop|junction|summary)$/, 'circle'],
  [/^(flip-)?tri$|triangle|^(extract|manual-file)$/, 'triangle'],
];
const THICK_WIDTH = 3;

const FILLER = /[\s;]+|%%\{[^]*?\}%%|%%.*/y;
const END_OF_STATEMENT = /(?=[\n;]|%%|$)/y;
/** Links, callbacks and accessibility texts have no effect. */
const IGNORED = /click[ \t]+[^\s&=-](?:"[^"]*"|[^\n;])*|accDescr\s*\{[^}]*\}|acc(?:Title|Descr)[ \t]*:.*/y;
const DIRECTION = /direction[ \t]+(T[BD]|BT|RL|LR)\b/y;
const KEYWORD = /(subgraph|end)(?=[\s;]|$)|(classDef|class|style|linkStyle)(?=[ \t]+[^\s&=-])/y;
const NAMES = /[^\s,;]+(?:[ \t]*,[ \t]*[^\s,;]+)*/y;
const CLASS_SUFFIX = /:::((?:[\p{L}\d_,]|-(?![->.]))+)/uy;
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
  readonly #collapsed = new Set<string>();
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
    builder.drawAsDiagram(direction);
    return yield* builder.finish();
  }

  *#statement(): Steps {
    const scanner = this.#scanner;
    if (scanner.take(IGNORED)) return;
    const direction = scanner.take(DIRECTION)?.[1];
    if (direction) {
      const subgraph = this.#open.at(-1);
      if (subgraph) subgraph.fields.direction = DIRECTIONS[direction] ?? 'td';
      return;
    }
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
    const start = scanner.at;
    const place = (): string => `on line ${lineAt(scanner.text, start)}`;
    const name = scanner
      .take(/"[^"]*"|(?:(?!:::)[^\n;[])*/y)![0]
      .replace(/^"|"$|%%.*/g, '')
      .trim();
    const title = scanner.bracketed()?.label;
    const className = scanner.take(CLASS_SUFFIX)?.[1];
    scanner.take(REST);
    const id = name || `subgraph ${this.#subgraphs.size + 1}`;
    // A title of several words is no id, so it opens a new subgraph each time. No node's id has a line's end.
    const key = title === undefined && /\s/.test(name) ? `\n${this.#subgraphs.size}` : id;
    const label = title ?? labelText(name);
    const subgraph = this.#subgraphs.get(key) ?? { id, label, fields: {}, place, mentions: new Set() };
    if (className) this.#addClasses(key, className);
    this.#subgraphs.set(key, subgraph);
    this.#open.at(-1)?.mentions.add(key);
    checkGroupDepth(this.#open.push(subgraph), id, place);
  }

  #closeSubgraph(): void {
    const subgraph = this.#open.pop();
    if (!subgraph) {
      this.#scanner.at -= 'end'.length;
      throw this.#scanner.unexpected('a statement, as no subgraph is open');
    }
    for (const id of subgraph.mentions) {
      const inner = this.#subgraphs.get(id);
      // A link from inside a subgraph to its outline does not put the subgraph into itself.
      if (inner && (inner === subgraph || this.#open.includes(inner))) continue;
      const home = this.#homes.get(id);
      if (home) this.#builder.nesting.claim(inner?.id ?? id, home, subgraph);
      else this.#homes.set(id, subgraph);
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
    const className = scanner.take(CLASS_SUFFIX)?.[1];
    const metadata = readMetadata(scanner);
    if (className) this.#addClasses(id, className);
    if (metadata && (this.#linkIds.has(id) || this.#linkStems.has(id.replace(/\d+$/, '')))) return id;
    if (metadata?.get('view') === 'collapsed') this.#collapsed.add(id);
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
      Object.assign(subgraph, { parent: this.#homes.get(key), collapsed: this.#collapsed.has(key) });
      if (this.#classes.has(key)) subgraph.fields.class = this.#classes.get(key)!.join(' ');
      styleGroup(subgraph.fields, { ...this.#classStyle(key), ...this.#nodeStyles.get(key) });
      builder.nesting.add(subgraph, key);
      // A link or a style that names a subgraph has made a node of its id.
      builder.nodes.delete(key);
      if (isPause(this.#work++)) yield;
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

  #finishNode(node: Fields): void {
    const { id } = node;
    const home = this.#homes.get(id);
    if (home) this.#builder.nesting.put(node, home);
    node.shape = SHAPES.find(([names]) => names.test(node.shapeName))?.[1] ?? 'text';
    if (this.#classes.has(id)) node.class = this.#classes.get(id)!.join(' ');
    const style = { ...this.#classDefs.get('default'), ...this.#classStyle(id), ...this.#nodeStyles.get(id) };
    styleNode(this.#builder, node, style);
  }
}

export function readMermaid(text: string, reading: Reading): Steps<ParsedGraph> {
  return new MermaidReader(findFlowchart(text, reading.reporter), reading).read();
}
