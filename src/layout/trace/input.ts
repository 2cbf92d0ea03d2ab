// Reads traces and options, and names what is wrong with them.

import { describe, GraphError, messageOf } from '../../errors.js';
import type { Fields } from '../../graph/types.js';
import { isRecord } from '../../graph/validate.js';
import { checkNumber } from '../forces/checks.js';
import type { Trace, TraceOptions, UnplacedTraceNode } from './types.js';

export interface ReadHop {
  value: unknown;
  id: string | undefined;
  level: number;
  defined: boolean;
}

export interface ReadTrace {
  width: number;
  /** By level. */
  hops: ReadHop[];
}

export interface TraceInput {
  traces: ReadTrace[];
  horizontal: boolean;
  smoothness: number;
  margin: number;
  sizeOf(node: UnplacedTraceNode<unknown>): readonly [number, number];
}

const OPTION_NAMES = 'horizontal traceWidth traceSmoothness hopDefined hopLevel nodeSize nodeId levelMargin'.split(' ');

function invalid(place: string, expects: string, value: unknown): GraphError {
  return new GraphError('invalid-traces', `${place} must be ${expects}, but is ${describe(value)}.`);
}

export function checkTraces(traces: unknown, options: unknown): asserts traces is readonly Trace[] {
  if (!Array.isArray(traces)) throw invalid('traces', 'an array', traces);
  for (const [i, trace] of traces.entries()) {
    if (!isRecord(trace)) throw invalid(`traces[${i}]`, 'an object { hops }', trace);
    if (!Array.isArray(trace.hops)) throw invalid(`traces[${i}].hops`, 'an array', trace.hops);
  }
  if (!isRecord(options)) throw invalid('The trace options', 'an object', options);
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown) throw invalid("A trace option's name", `one of ${OPTION_NAMES.join(', ')}`, unknown);
}

/** An option's value for the item that comes first in `values`. `place` names both, for messages. */
function evaluate(option: unknown, place: string, ...values: unknown[]): unknown {
  if (typeof option === 'string' && values.length) return (values[0] as Fields | null)?.[option];
  try {
    return typeof option === 'function' ? option(...values) : option;
  } catch (cause) {
    throw new GraphError('callback-error', `${place} threw: ${messageOf(cause)}`, { cause });
  }
}

function readNumber(value: unknown, place: string, min?: number, max?: number): number {
  return checkNumber(value, place, min, max, 'invalid-traces');
}

export function readInput(traces: unknown, options: TraceOptions): TraceInput {
  checkTraces(traces, options);
  const setting = (name: 'traceSmoothness' | 'levelMargin', fallback: number, max?: number): number =>
    readNumber(evaluate(options[name], name) ?? fallback, name, 0, max);

  const readTrace = (trace: Trace, t: number): ReadTrace => {
    const hops = Array.from(trace.hops, (value, h): ReadHop => {
      const place = `of traces[${t}].hops[${h}]`;
      const read = (name: 'nodeId' | 'hopLevel' | 'hopDefined'): unknown =>
        evaluate(options[name], `${name} ${place}`, value, h, trace, t, traces);
      const id = read('nodeId') ?? undefined;
      if (typeof id === 'object') throw invalid(`nodeId ${place}`, 'text or a number', id);
      return {
        value,
        id: id?.toString(),
        level: readNumber(read('hopLevel') ?? h, `hopLevel ${place}`, -1e15, 1e15),
        defined: options.hopDefined == null || !!read('hopDefined'),
      };
    });
    const place = `traceWidth of traces[${t}]`;
    const width = readNumber(evaluate(options.traceWidth, place, trace, t, traces) ?? 1, place, 0);
    return { width, hops: hops.sort((a, b) => a.level - b.level) };
  };

  return {
    traces: traces.map(readTrace),
    horizontal: !!evaluate(options.horizontal, 'horizontal'),
    smoothness: setting('traceSmoothness', 0.5, 1),
    margin: setting('levelMargin', 10),
    sizeOf(node) {
      const place = `nodeSize of ${node.id === undefined ? `a node in level ${node.level}` : describe(node.id)}`;
      const size = evaluate(options.nodeSize, place, node) ?? [10, 10];
      if (!Array.isArray(size)) throw invalid(place, '[width, height]', size);
      return [readNumber(size[0], `The width in ${place}`, 0), readNumber(size[1], `The height in ${place}`, 0)];
    },
  };
}
