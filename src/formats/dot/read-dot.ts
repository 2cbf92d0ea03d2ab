// The npm package dotparser 1.1 is not used: it reads the ids `007` and `12345678901234567890` as numbers, refuses
// `"a" + "b"` and `a, b -> c`, cannot pause, and weighs 16 kB gzipped.

import { DrawingBuilder } from '../drawing-builder.js';
import { checkLimit, MAX_DEPTH, MAX_LINKS, MAX_STATEMENT_LINKS } from '../limits.js';
import { howToChoose, noSuchPart, wantedPart } from '../parts.js';
import type { Fields } from '../records.js';
import { isPause, type Steps } from '../../steps.js';
import { lineAt } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { inferValue } from '../values.js';
import { Clusters, createScope, type Scope } from './clusters.js';
import { interpret } from './interpret.js';
import { HtmlLabel } from './labels.js';
import { Lexer } from './lexer.js';

type Attributes = [name: string, value: unknown][];

interface End {
  node: Fields;
  port?: string;
}

class DotReader {
  readonly #lexer: Lexer;
  readonly #builder: DrawingBuilder;
  readonly #clusters: Clusters;
  /** Links that a later statement may mean again: all in a strict graph, and otherwise those with a `key`. */
  readonly #known = new Map<string, Fields>();
  /** The subgraphs that mention each node. */
  readonly #mentions = new Map<Fields, Set<Scope>>();
  #strict = false;
  #operator = '--';
  #work = 0;
  #expanded = 0;

  constructor(
    text: string,
    private readonly reading: Reading,
  ) {
    this.#lexer = new Lexer(text);
    this.#builder = new DrawingBuilder(reading);
    this.#clusters = new Clusters(this.#builder.nesting, reading);
  }

  *read(): Steps<ParsedGraph> {
    const [lexer, builder] = [this.#lexer, this.#builder];
    const wanted = wantedPart(this.reading);
    const skipped = yield* this.#skipGraphs((wanted ?? 1) - 1);
    if (wanted === 0 || (skipped && lexer.type === 'end')) throw noSuchPart(wanted!, skipped, 'graph');
    this.#strict = lexer.accept('strict');
    builder.directed = lexer.accept('digraph');
    if (builder.directed) this.#operator = '->';
    else if (!lexer.accept('graph')) throw lexer.unexpected('"graph" or "digraph"');
    const name = lexer.atId ? lexer.id('a name') : '';
    const root = createScope();
    yield* this.#body(root);
    lexer.accept(';');
    if (!/graph|strict|end/.test(lexer.type)) throw lexer.unexpected('the end of the file');
    if (lexer.type !== 'end' && !wanted) {
      const message = `Only the first graph is read. Another starts on line ${lineAt(lexer.text, lexer.at)}.`;
      this.reading.reporter.warn('left-out', `${message} ${howToChoose(2)}`);
    }

    const clusters = this.#clusters;
    clusters.makeGroups();
    builder.nesting.check();
    for (const node of builder.nodes.values()) {
      clusters.assign(node, this.#mentions.get(node) ?? []);
      if (isPause(this.#work++)) yield;
    }
    return yield* interpret(builder, { root, name, clusters }, this.reading.keys);
  }

  /** Moves past this many graphs, or past all for a negative number. Returns how many there were. */
  *#skipGraphs(wanted: number): Steps<number> {
    const lexer = this.#lexer;
    let count = 0;
    for (let depth = 0; count !== wanted && lexer.type !== 'end';) {
      if (lexer.accept('{')) depth++;
      else if (!lexer.accept('}')) lexer.advance();
      else if (!--depth) {
        count++;
        lexer.accept(';');
      }
      if (isPause(this.#work++)) yield lexer.at / lexer.text.length;
    }
    return count;
  }

  *#body(scope: Scope): Steps {
    const lexer = this.#lexer;
    lexer.expect('{');
    while (!lexer.accept('}')) {
      const { type } = lexer;
      if (type === 'graph' || type === 'node' || type === 'edge') {
        lexer.advance();
        if (lexer.type !== '[') throw lexer.unexpected('"["');
        for (const [name, value] of this.#attributes()) scope[type].set(name, value);
      } else if (!lexer.accept(';')) yield* this.#statement(scope);
      if (isPause(this.#work++)) yield lexer.at / lexer.text.length;
    }
  }

  /** Nodes, a subgraph, a chain of links between such, or an attribute of the graph. */
  *#statement(scope: Scope): Steps {
    const lexer = this.#lexer;
    const operands: (End[] | Scope)[] = [];
    do {
      if (lexer.type === 'subgraph' || lexer.type === '{') {
        operands.push(yield* this.#subgraph(scope));
        continue;
      }
      const id = lexer.id(operands.length ? 'a node or a subgraph' : 'a statement or "}"');
      if (!operands.length && lexer.accept('=')) return void scope.graph.set(id, this.#value(id));
      const ends = [this.#end(id, scope)];
      while (lexer.accept(',')) ends.push(this.#end(lexer.id('a node'), scope));
      operands.push(ends);
      if (isPause(this.#work++)) yield;
    } while (lexer.accept(this.#operator));
    if (lexer.type === '--' || lexer.type === '->') {
      throw lexer.unexpected(`"${this.#operator}", as this is a ${this.#builder.directed ? 'digraph' : 'graph'}`);
    }
    const attributes = this.#attributes();
    if (operands.length > 1) yield* this.#chain(operands, attributes, scope);
    else if (Array.isArray(operands[0])) {
      for (const { node } of operands[0]) this.#builder.setAll('node', node, attributes);
    }
  }

  *#chain(operands: (End[] | Scope)[], attributes: Attributes, scope: Scope): Steps {
    const sizeOf = (operand: End[] | Scope): number => (Array.isArray(operand) ? operand.length : operand.members.size);
    const endsOf = (operand: End[] | Scope): End[] =>
      Array.isArray(operand) ? operand : Array.from(operand.members, (node) => ({ node }));
    let count = 0;
    for (let i = 1; i < operands.length; i++) count += sizeOf(operands[i - 1]) * sizeOf(operands[i]);
    checkLimit(count, MAX_STATEMENT_LINKS, 'links in one statement');
    checkLimit((this.#expanded += count), MAX_LINKS, 'links');

    const key = attributes.findLast(([name]) => name === 'key')?.[1];
    for (let i = 1; i < operands.length; i++) {
      if (!sizeOf(operands[i - 1]) || !sizeOf(operands[i])) continue;
      const heads = endsOf(operands[i]);
      for (const tail of endsOf(operands[i - 1])) {
        for (const head of heads) {
          const link = this.#link(tail.node.id, head.node.id, key, scope);
          if (tail.port) link.tailport = tail.port;
          if (head.port) link.headport = head.port;
          this.#builder.setAll('link', link, attributes);
          if (isPause(this.#work++)) yield;
        }
      }
    }
  }

  #link(tail: string, head: string, key: unknown, scope: Scope): Fields {
    let identity;
    if (this.#strict || key !== undefined) {
      const ends = this.#builder.directed || tail < head ? [tail, head] : [head, tail];
      identity = JSON.stringify(this.#strict ? ends : [...ends, key]);
      const known = this.#known.get(identity);
      if (known) return known;
    }
    const link = this.#builder.link(tail, head);
    if (identity) this.#known.set(identity, link);
    for (const { edge } of scope.path) this.#builder.setAll('link', link, edge);
    return link;
  }

  /** A subgraph whose name has been used is the same subgraph, opened again. */
  *#subgraph(parent: Scope): Steps<Scope> {
    const lexer = this.#lexer;
    checkLimit(parent.path.length, MAX_DEPTH, 'levels of nesting');
    const start = lexer.at;
    const name = lexer.accept('subgraph') && lexer.atId ? lexer.id('a name') : '';
    const scope = parent.subgraphs.get(name) ?? createScope(parent, name);
    if (name) parent.subgraphs.set(name, scope);
    this.#clusters.open(scope, () => `on line ${lineAt(lexer.text, start)}`);
    yield* this.#body(scope);
    return scope;
  }

  /** Defaults apply to a node at its first mention only. */
  #end(id: string, scope: Scope): End {
    const [lexer, builder, { path }] = [this.#lexer, this.#builder, scope];
    const count = builder.nodes.size;
    const node = builder.node(id);
    if (builder.nodes.size > count) for (const outer of path) builder.setAll('node', node, outer.node);
    if (path.length > 1) this.#mentions.set(node, (this.#mentions.get(node) ?? new Set<Scope>()).add(scope));
    builder.countValues(path.length - 1);
    for (let i = 1; i < path.length; i++) path[i].members.add(node);
    if (!lexer.accept(':')) return { node };
    const port = lexer.id('a port');
    return { node, port: lexer.accept(':') ? `${port}:${lexer.id('a compass point')}` : port };
  }

  #value(name: string): unknown {
    const isHtml = this.#lexer.type === 'html';
    const text = this.#lexer.id('a value');
    if (!/label$/i.test(name)) return inferValue(text);
    return !isHtml ? text : name === 'label' ? new HtmlLabel(text) : String(new HtmlLabel(text));
  }

  #attributes(): Attributes {
    const lexer = this.#lexer;
    const attributes: Attributes = [];
    while (lexer.accept('[')) {
      while (!lexer.accept(']')) {
        const name = lexer.id('an attribute or "]"');
        lexer.expect('=');
        attributes.push([name, this.#value(name)]);
        if (!lexer.accept(',')) lexer.accept(';');
      }
    }
    return attributes;
  }
}

export function readDot(text: string, reading: Reading): Steps<ParsedGraph> {
  return new DotReader(text, reading).read();
}
