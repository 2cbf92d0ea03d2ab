import { buildNesting, type Nesting, type NestingInput } from '../../algorithms.js';
import {
  isRecord,
  sameItems,
  toGraphError,
  toReader,
  Watch,
  type Fields,
  type LiveNode,
  type PluginHost,
  type Reader,
  type Reporter,
} from '../../plugin.js';
import type { Options } from './index.js';

const SILENT: Reporter = { warn() {}, threw() {} };

function sameValues(a: readonly unknown[] = [], b: readonly unknown[] = []): boolean {
  const isSame = (value: unknown, i: number): boolean =>
    Object.is(value, b[i]) || (Array.isArray(value) && Array.isArray(b[i]) && sameItems(value, b[i]));
  return a.length === b.length && a.every(isSame);
}

/** Reads from the options and the data which group lies in which. */
export class NestingReader {
  readonly #inputs = new Watch();
  #last?: { input: NestingInput<LiveNode>; nesting: Nesting<LiveNode> };

  constructor(private readonly host: PluginHost<Options>) {
    host.provide('checkData', (data) => this.#check(data));
  }

  /** It is the same object for as long as the accessors give the same. */
  read(): Nesting<LiveNode> {
    const { data, problems } = this.host;
    const input = this.#inputFor(data.store.nodes, data.info, problems);
    const last = this.#last;
    const isOther = this.#inputs.changed(input.nodes, data.info, input.separator, input.idField);
    if (last && !isOther && sameValues(input.paths, last.input.paths) && sameValues(input.parents, last.input.parents))
      return last.nesting;
    this.#last = { input, nesting: this.#build(input) };
    return this.#last.nesting;
  }

  #build(input: NestingInput<LiveNode>): Nesting<LiveNode> {
    const { problems } = this.host;
    try {
      return buildNesting(input, { ...SILENT, warn: (code, message) => problems.warnOfData(code, message) });
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-data');
      problems.error(code, `${message} The nodes are drawn without groups.`);
      return buildNesting({ nodes: input.nodes, idField: input.idField }, SILENT);
    }
  }

  /** Data that nests too deeply is refused, so that the last good graph stays. */
  #check(data: Fields): Error | undefined {
    const { nodeGroup, nodeParent, groupSeparator } = this.host.options;
    const mayNest = nodeParent || groupSeparator || data.groupParents || typeof nodeGroup === 'function';
    try {
      if (mayNest && Array.isArray(data.nodes)) buildNesting(this.#inputFor(data.nodes, data, SILENT), SILENT);
    } catch (error) {
      return error as Error;
    }
  }

  #inputFor<Node extends Fields>(nodes: readonly Node[], info: Fields, reporter: Reporter): NestingInput<Node> {
    const { nodeGroup, nodeParent, groupSeparator, nodeId } = this.host.options;
    const column = (read: Reader): unknown[] =>
      nodes.map((node) => (isRecord(node) && node.wholeGroup == null ? read(node) : undefined));
    const readers = [nodeGroup].flat().map((part) => toReader(part, 'nodeGroup', reporter));
    const pathOf: Reader = Array.isArray(nodeGroup) ? (node) => readers.map((read) => read(node)) : readers[0];
    const isOtherField = typeof nodeGroup === 'string' && nodeGroup !== (info.defaultOptions?.nodeGroup ?? nodeGroup);
    return {
      nodes,
      idField: nodeId,
      paths: nodeGroup ? column(pathOf) : undefined,
      separator: groupSeparator,
      parents: nodeParent ? column(toReader(nodeParent, 'nodeParent', reporter)) : undefined,
      groupParents: isOtherField ? undefined : info.groupParents,
      groupLabels: info.groupLabels,
      isOwnField: nodeGroup === (info.defaultOptions?.nodeGroup ?? 'group'),
    };
  }
}
