// `subgraph … end`, in flowcharts and ER diagrams.

import type { Steps } from '../../steps.js';
import { checkGroupDepth, type Group } from '../groups.js';
import type { Diagram } from './diagram.js';
import { labelText } from './scanner.js';

const KEYWORD = /(subgraph|end)(?=[\s;]|$)/y;

interface Subgraph extends Group {
  mentions: Set<string>;
}

export class Subgraphs {
  /** The ids of those that start collapsed. */
  readonly collapsed = new Set<string>();
  readonly #open: Subgraph[] = [];
  readonly #all = new Map<string, Subgraph>();
  /** The subgraph of each node or subgraph. As in Mermaid, it is the first to close of those that mention it. */
  readonly #homes = new Map<string, Subgraph>();

  constructor(private readonly diagram: Diagram) {}

  get innermost(): Group | undefined {
    return this.#open.at(-1);
  }

  /** Reads the start or the end of a subgraph, if that follows. */
  takeStatement(): boolean {
    const keyword = this.diagram.scanner.take(KEYWORD)?.[0];
    if (keyword === 'subgraph') this.#start();
    else if (keyword) this.#end();
    return !!keyword;
  }

  mention(id: string): void {
    this.#open.at(-1)?.mentions.add(id);
  }

  *finish(): Steps {
    const { scanner, builder, styles } = this.diagram;
    if (this.#open.length) throw scanner.unexpected(`"end" for the subgraph "${this.#open.at(-1)!.id}"`);
    for (const [key, subgraph] of this.#all) {
      Object.assign(subgraph, { parent: this.#homes.get(key), collapsed: this.collapsed.has(key) });
      styles.applyToGroup(subgraph.fields, key);
      builder.nesting.add(subgraph, key);
      // A link or a style that names a subgraph has made a node of its id.
      builder.nodes.delete(key);
      if (this.diagram.pauses) yield;
    }
    for (const node of builder.nodes.values()) {
      const home = this.#homes.get(node.id);
      if (home) builder.nesting.put(node, home);
      if (this.diagram.pauses) yield;
    }
  }

  #start(): void {
    const { scanner, styles } = this.diagram;
    const place = this.diagram.here();
    const name = scanner
      .take(/"[^"]*"|(?:(?!:::)[^\n;[])*/y)![0]
      .replace(/^"|"$|%%.*/g, '')
      .trim();
    const title = scanner.bracketed()?.label;
    const id = name || `subgraph ${this.#all.size + 1}`;
    // A title of several words is no id, so it opens a new subgraph each time. No node's id has a line's end.
    const key = title === undefined && /\s/.test(name) ? `\n${this.#all.size}` : id;
    styles.takeSuffix(scanner, key);
    scanner.take(/[^\n;]*/y);
    const label = labelText(title ?? name);
    const subgraph = this.#all.get(key) ?? { id, label, fields: {}, place, mentions: new Set() };
    this.#all.set(key, subgraph);
    this.mention(key);
    checkGroupDepth(this.#open.push(subgraph), id, place);
  }

  #end(): void {
    const { scanner, builder } = this.diagram;
    const subgraph = this.#open.pop();
    if (!subgraph) {
      scanner.at -= 'end'.length;
      throw scanner.unexpected('a statement, as no subgraph is open');
    }
    for (const id of subgraph.mentions) {
      const inner = this.#all.get(id);
      // A link from inside a subgraph to its outline does not put the subgraph into itself.
      if (inner && (inner === subgraph || this.#open.includes(inner))) continue;
      const home = this.#homes.get(id);
      if (home) builder.nesting.claim(inner?.id ?? id, home, subgraph);
      else this.#homes.set(id, subgraph);
    }
    subgraph.mentions.clear();
  }
}
