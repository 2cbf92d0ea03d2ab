import type { Steps } from '../../steps.js';
import { checkLimit, MAX_STATEMENT_LINKS } from '../limits.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Diagram, directionFor } from './diagram.js';
import { readConnector, type Connector } from './links.js';
import { readMetadata } from './metadata.js';
import { drawShape } from './shapes.js';
import { FLOWCHART } from './signature.js';
import { Subgraphs } from './subgraphs.js';

const HEADER = new RegExp(FLOWCHART.source.slice(1), 'y');
const END_OF_STATEMENT = /(?=[\n;]|%%|$)/y;
const THICK_WIDTH = 3;

class FlowchartReader extends Diagram {
  readonly #subgraphs = new Subgraphs(this);
  readonly #linkIds = new Set<string>();
  /** Mermaid calls a link that has no id `L_a_b_0`. These are such ids without their number. */
  readonly #linkStems = new Set<string>();
  readonly #namesLinks = this.scanner.text.includes('L_');

  *read(): Steps<ParsedGraph> {
    const { builder } = this;
    const direction = directionFor(this.header[3]);
    while (yield* this.next()) yield* this.#statement();
    yield* this.#subgraphs.finish();
    for (const node of builder.nodes.values()) {
      drawShape(builder, node, direction);
      if (this.pauses) yield;
    }
    for (const [i, link] of builder.links.entries()) {
      this.styles.applyToLink(link, i);
      if (this.pauses) yield;
    }
    builder.directed = true;
    return yield* this.finish(direction);
  }

  *#statement(): Steps {
    const direction = this.takeDirection();
    const subgraph = this.#subgraphs.innermost;
    if (direction && subgraph) subgraph.fields.direction = direction;
    if (direction || this.#subgraphs.takeStatement()) return;
    // As in Mermaid, a style makes the node that it names.
    if (this.styles.takeStatement(this.scanner, (id) => (this.builder.node(id).shapeName ??= 'rect'))) return;
    yield* this.#chain();
    this.scanner.expect(END_OF_STATEMENT, 'a link or the end of the line');
  }

  /** `a & b --> c -.-> d`: each connector joins every node before it to every node after it. */
  *#chain(): Steps {
    const { scanner } = this;
    let sources = yield* this.#nodes();
    let count = 0;
    for (let connector; (connector = readConnector(scanner) ?? this.#connectorOnNextLine());) {
      scanner.take(/\s*/y);
      const targets = yield* this.#nodes();
      checkLimit((count += sources.length * targets.length), MAX_STATEMENT_LINKS, 'links in one statement');
      for (const source of sources) {
        for (const target of targets) {
          this.#link(source, target, connector);
          if (this.pauses) yield;
        }
      }
      sources = targets;
    }
  }

  #connectorOnNextLine(): Connector | undefined {
    return this.scanner.take(/\s+(?=<?(--|==|-\.|~~~))/y) ? readConnector(this.scanner) : undefined;
  }

  *#nodes(): Steps<string[]> {
    const ids = [];
    do {
      ids.push(this.#node());
      if (this.pauses) yield this.scanner.progress;
    } while (this.scanner.take(/&/y));
    return ids;
  }

  #node(): string {
    const { scanner } = this;
    const id = scanner.id();
    const bracketed = scanner.bracketed();
    this.styles.takeSuffix(scanner, id);
    const metadata = readMetadata(scanner);
    if (metadata && (this.#linkIds.has(id) || this.#linkStems.has(id.replace(/\d+$/, '')))) return id;
    if (metadata?.get('view') === 'collapsed') this.#subgraphs.collapsed.add(id);
    const node = this.builder.node(id);
    this.#subgraphs.mention(id);
    const label = metadata?.get('label') ?? bracketed?.label;
    if (label !== undefined) this.setLabel(node, label);
    node.shapeName = metadata?.get('shape') ?? bracketed?.shape ?? node.shapeName ?? 'rect';
    return id;
  }

  #link(source: string, target: string, { id, label, stroke, atStart, atEnd, length }: Connector): void {
    const { builder } = this;
    const link = atStart && !atEnd ? builder.link(target, source) : builder.link(source, target);
    if (id && !this.#linkIds.has(id)) this.#linkIds.add((link.id = id));
    if (this.#namesLinks) this.#linkStems.add(`L_${source}_${target}_`);
    if (label) link.label = label;
    link.directed = !atStart !== !atEnd;
    if (atStart && atEnd) link.bidirectional = true;
    builder.setMarkers(link, atEnd && atStart, atEnd ?? atStart);
    if (length > 1) builder.setDrawn(link, 'minLength', length);
    if (stroke === 'thick') link.width = THICK_WIDTH;
    else if (stroke === 'dotted') builder.setLineStyle(link, 'dotted');
    else if (stroke === 'invisible') builder.hide('link', link);
  }
}

export function readFlowchart(text: string, reading: Reading): Steps<ParsedGraph> {
  return new FlowchartReader(text, reading, HEADER).read();
}
