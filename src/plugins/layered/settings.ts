// Reads what the options ask of the layout.

import { describe, type LayoutInput, type LayoutResult, type LayoutSettings, type PluginHost } from '../../plugin.js';

/** Assumed while the element has no size. */
const DEFAULT_SIZE = [800, 600] as const;
/** A wide tree is fitted again when a side of the element has changed by this factor, so a resize seldom changes it. */
const RESIZE = 1.25;

export class Settings {
  #columns: LayoutSettings = {};
  #size?: readonly [number, number];

  constructor(private readonly host: PluginHost) {
    host.addStyler({
      links: (_, { columns: { nodes, links }, options: o, graph }, { look }) => {
        const ranks = o.nodeRank == null ? [] : nodes.values('nodeRank', o.nodeRank).map((rank) => String(rank ?? ''));
        const binds = links.values('linkConstraint', o.linkConstraint);
        const minLengths = Array.from(links.numbers('linkMinLength', o.linkMinLength, 1), (length, i) =>
          /^(false|0)$/.test(binds[i] as string) ? null : length,
        );
        const [low, high] = /lr|rl/.test(o.layoutDirection) ? (['y0', 'y1'] as const) : (['x0', 'x1'] as const);
        const offsetsOf = (name: string, ends: Uint32Array): number[] =>
          links.values(name, o[name]).map((port, i) => {
            const box = port != null && look?.port?.(ends[i], String(port).replace(/:[nesw]{1,2}$/, ''));
            return box ? (box[low] + box[high]) / 2 : 0;
          });
        const ports = [offsetsOf('linkSourcePort', graph.source), offsetsOf('linkTargetPort', graph.target)] as const;
        this.#columns = {
          ranks: ranks.some(Boolean) ? ranks : undefined,
          minLengths: minLengths.some((length) => length !== 1) ? minLengths : undefined,
          ports: ports.flat().some(Boolean) ? ports : undefined,
        };
      },
    });
    host.on('view', () => this.#readSize() && host.options.diagram && host.restyle());
    this.#readSize();
  }

  addTo(input: LayoutInput): LayoutInput {
    const { options, data } = this.host;
    const { linkRouting: routing = 'curved', rankGap, nodeGap, diagram } = options;
    const anchored = input.nodes.flatMap((node, i) => {
      const { fx, fy } = data.store.live.givenPlace(node) ?? {};
      const isAt = (given: unknown, pin: number): boolean => given == null || +given === pin;
      return (fx ?? fy) != null && isAt(fx, input.fx[i]) && isAt(fy, input.fy[i]) ? i : [];
    });
    const size = diagram && routing !== 'straight' ? (this.#size ?? DEFAULT_SIZE) : undefined;
    return Object.assign(input, { settings: { ...this.#columns, routing, rankGap, nodeGap, size, anchored } });
  }

  /** Warns of nodes that their groups keep from sharing a rank. */
  checkRanks({ settings }: LayoutInput, { x, y }: LayoutResult): void {
    const first = new Map<string, number>();
    const broken = settings!.ranks?.find((rank, i) => {
      const other = first.get(rank) ?? first.set(rank, i).get(rank)!;
      return rank && Math.min(Math.abs(x[i] - x[other]), Math.abs(y[i] - y[other])) > 0.01;
    });
    const cause = 'a group with a direction of its own, or with a link on its outline, ranks as a whole.';
    if (broken)
      this.host.problems.warn(
        'rank-ignored',
        `The nodes whose nodeRank is ${describe(broken)} cannot share a rank: ${cause}`,
      );
  }

  /** Returns whether it is another. */
  #readSize(): boolean {
    const { width, height } = this.host.viewport;
    const size = [width, height] as const;
    const isAlike = this.#size?.every((length, i) => length < RESIZE * size[i] && size[i] < RESIZE * length);
    return !isAlike && width * height > 0 && !!(this.#size = size);
  }
}
