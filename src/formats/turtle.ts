import { Parser, type Literal, type Quad, type Term } from 'n3';
import { GraphError } from '../errors.js';
import { GraphBuilder } from './builder.js';
import { checkLimit, MAX_BYTES, MAX_DEPTH } from './limits.js';
import { setLook } from './looks.js';
import type { Fields } from './records.js';
import { inSteps, type Steps } from '../steps.js';
import { STEP_SIZE } from './bytes.js';
import { errorOnLine } from './syntax-error.js';
import type { ParsedGraph, Reading } from './types.js';
import { typedValue } from './values.js';

/** The properties that name a resource, in the order of preference. */
const NAMES = ['prefLabel', 'label', 'name', 'title'];
const NUMERIC = /^(decimal|double|float|\w*(integer|int|long|short|byte))$/i;

/** The tokens around blank nodes, lists, graphs, quoted triples and annotations. */
const OPENING = new Set(['[', '(', '{', '<<', '<<(', '{|']);
const CLOSING = new Set([']', ')', '}', '>>', ')>>', '|}']);

/** The last part of an IRI: `knows` for `http://xmlns.com/foaf/0.1/knows`. */
function localName(iri: string): string {
  const path = iri.replace(/[/#]$/, '');
  const name =
    path.slice(Math.max(path.lastIndexOf('#'), path.lastIndexOf('/')) + 1 || path.lastIndexOf(':') + 1) || iri;
  try {
    return name.includes('%') ? decodeURIComponent(name) : name;
  } catch {
    return name;
  }
}

function valueOf({ value, datatype }: Literal): unknown {
  const type = localName(datatype.value);
  return typedValue(value, NUMERIC.test(type) ? 'double' : type);
}

/** Feeds the text to N3.js in pieces, through the two methods of a stream that it uses. */
function* parse(text: string, onQuad: (quad: Quad) => void): Steps {
  const listeners: Record<string, (piece?: string) => void> = {};
  const stream = { on: (event: string, listener: () => void) => (listeners[event] = listener) };
  let failure: unknown;
  let depth = 0;
  const callbacks = {
    onToken({ type }: { type: string }): void {
      depth += +OPENING.has(type) - +CLOSING.has(type);
      checkLimit(depth, MAX_DEPTH, 'levels of nesting');
    },
    onQuad(error: Error | null, quad: Quad | null): void {
      try {
        if (error) throw error;
        if (quad && !failure) onQuad(quad);
      } catch (cause) {
        failure ??= cause;
      }
    },
  };
  // The published types know neither such a stream nor named callbacks.
  new Parser({ blankNodePrefix: 'b' }).parse(stream as never, callbacks as never);
  for (let at = 0; at < text.length && !failure; at += STEP_SIZE) {
    listeners.data(text.slice(at, at + STEP_SIZE));
    yield at / text.length;
  }
  if (!failure) listeners.end();
  if (!failure) return;
  if (failure instanceof GraphError) throw failure;
  const { message, context } = failure as Error & { context?: { line?: number } };
  const problem = message.replace(/ on line \d+\.$/, '').slice(0, 200);
  throw errorOnLine(context?.line ?? 1, `${problem}.${/eof/.test(problem) ? ' Is the file cut off?' : ''}`);
}

/** Turtle, N-Triples, TriG and N-Quads. A triple between resources is a link, and one with a literal is a field. */
export function* readTurtle(text: string, reading: Reading): Steps<ParsedGraph> {
  const builder = new GraphBuilder(reading);
  builder.directed = true;
  builder.info.kind = 'triples';
  const properties = new Map<Fields, Map<string, unknown[]>>();
  const seen = new Set<string>();
  const numbers = new Map<unknown, number>();
  const blanks = new Map<string, string>();
  let [characters, quoted] = [0, 0];

  const numberOf = (key: unknown): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const nodeOf = ({ termType, value }: Term): Fields => {
    if (termType !== 'BlankNode') return builder.node(value);
    // N3.js numbers anonymous nodes across files, which would give the same file other ids each time.
    if (!blanks.has(value)) blanks.set(value, `_:${value[0] === 'b' ? value.slice(1) : `anonymous${blanks.size + 1}`}`);
    return builder.node(blanks.get(value));
  };
  yield* parse(text, ({ subject, predicate, object }) => {
    if ([subject.termType, object.termType].includes('Quad' as never)) return void quoted++;
    // A long prefix that is used often makes a small file a large graph.
    checkLimit(
      (characters += subject.value.length + predicate.value.length + object.value.length),
      4 * MAX_BYTES,
      'characters in all terms',
    );
    const [node, name] = [nodeOf(subject), localName(predicate.value)];
    if (object.termType === 'Literal') {
      builder.countValues(1);
      const own = properties.get(node) ?? properties.set(node, new Map()).get(node)!;
      const values = own.get(name) ?? own.set(name, []).get(name)!;
      const last = values.push(valueOf(object)) - 1;
      if (/^en\b/.test(object.language)) [values[0], values[last]] = [values[last], values[0]];
      return;
    }
    const target = nodeOf(object);
    // A graph is a set of triples.
    const key = `${numberOf(node)} ${numberOf(predicate.value)} ${numberOf(target)}`;
    if (seen.size === seen.add(key).size) return;
    Object.assign(builder.link(node.id, target.id), { name, predicate: predicate.value });
    if (predicate.value.endsWith('rdf-syntax-ns#type')) node.type ??= localName(target.id);
  });
  if (quoted) reading.reporter.warn('left-out', `Statements about other statements are left out (${quoted}).`);

  const nodes = [...builder.nodes.values()];
  yield* inSteps(nodes.length, (i) => {
    const [node, own] = [nodes[i], properties.get(nodes[i])];
    for (const [name, values] of own ?? []) builder.set('node', node, name, values.length > 1 ? values : values[0]);
    const name =
      NAMES.map((field) => own?.get(field)?.[0]).find(Boolean) ??
      (node.id.startsWith('_:') ? node.id : localName(node.id));
    setLook(node, 'name', name);
  });
  return yield* builder.finish();
}
