// Reads the options for ranks and ports. It loads when one of them is set.

import {
  ColumnReader,
  describe,
  hasField,
  type LayoutInput,
  type LayoutResult,
  type LayoutSettings,
  type PluginHost,
} from '../../plugin.js';

/** A column that asks for nothing is left out, and the graph then needs no further code. */
export function readRules({ options, problems, scene }: PluginHost, input: LayoutInput): LayoutSettings {
  const [nodes, links] = (['nodes', 'links'] as const).map((kind) => new ColumnReader(input[kind], kind, problems));
  const ranks = nodes.values('nodeRank', options.nodeRank).map((rank) => String(rank ?? ''));
  // A link without a value is a constraint.
  const binds = links
    .values('linkConstraint', options.linkConstraint)
    .map((value) => !/^(false|0)$/i.test(String(value)));
  const minLengths = Array.from(links.numbers('linkMinLength', options.linkMinLength, 1), (length, i) =>
    binds[i] ? length : null,
  );
  const [low, high] = /lr|rl/.test(input.direction) ? (['y0', 'y1'] as const) : (['x0', 'x1'] as const);
  const portsOf = (name: string, port: unknown): unknown[] =>
    links.values(name, typeof port === 'string' && !hasField(links.items, port) ? () => port : port);
  const offsetsOf = (name: string, ends: Uint32Array): number[] =>
    portsOf(name, options[name]).map((port, i) => {
      const box = port != null && scene.nodes.look?.port?.(ends[i], String(port).replace(/:([nesw]{1,2}|c|_)$/, ''));
      return box ? (box[low] + box[high]) / 2 : 0;
    });
  const ports = [offsetsOf('linkSourcePort', input.source), offsetsOf('linkTargetPort', input.target)] as const;
  return {
    ranks: ranks.some(Boolean) ? ranks : undefined,
    minLengths: minLengths.some((length) => length !== 1) ? minLengths : undefined,
    ports: ports.flat().some(Boolean) ? ports : undefined,
  };
}

/** Warns of nodes that their groups keep from sharing a rank. */
export function checkRanks(
  { problems }: PluginHost,
  { settings, groupTree }: LayoutInput,
  { x, y }: LayoutResult,
): void {
  if (!groupTree.groups.length) return;
  const first = new Map<string, number>();
  const broken = settings!.ranks?.find((rank, i) => {
    const other = first.get(rank) ?? first.set(rank, i).get(rank)!;
    return rank && Math.min(Math.abs(x[i] - x[other]), Math.abs(y[i] - y[other])) > 0.01;
  });
  const cause = 'a group with a direction of its own, or with a link on its outline, ranks as a whole.';
  if (broken)
    problems.warn('rank-ignored', `The nodes whose nodeRank is ${describe(broken)} cannot share a rank: ${cause}`);
}
