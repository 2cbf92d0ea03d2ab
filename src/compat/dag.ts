// `dagMode` as `force-graph` does it: by pins, or by a radial force. The element's own leaves pins alone.

import { forceRadial } from 'd3-force';
import type { NodeIndex } from '../graph/node-index.js';
import type { LiveLink, LiveNode } from '../graph/types.js';
import { toFunction } from './accessors.js';
import { throwUncaught } from './callbacks.js';
import type { Forces } from './forces.js';
import type { Notify, Settings } from './settings.js';

const PIN_OF_MODE: Record<string, 'fx' | 'fy' | undefined> = { td: 'fy', bu: 'fy', lr: 'fx', rl: 'fx' };
/** The default distance between levels, for each node that a level has on average. */
const LEVEL_SPACING = 2;
const RADIAL_SPACING = 0.7;

/** The longest path to each node. A node that is not `held` takes up no level. Links that close a cycle are left out. */
function findDepths(children: number[][], held: boolean[], onCycle: (cycle: number[]) => void): number[] {
  const finished: number[] = [];
  /** For each node that the search has reached, its next child; -1 once it has left the path. */
  const next: number[] = [];
  for (let root = 0; root < children.length; root++) {
    const path = next[root] === undefined ? [root] : [];
    while (path.length) {
      const node = path.at(-1)!;
      next[node] ??= 0;
      const child = children[node][next[node]++];
      if (child === undefined) {
        next[node] = -1;
        finished.push(path.pop()!);
      } else if (next[child] === undefined) path.push(child);
      else if (next[child] >= 0) {
        children[node].splice(--next[node], 1);
        onCycle([...path.slice(path.indexOf(child)), child]);
      }
    }
  }
  const depths = children.map(() => 0);
  for (const node of finished.reverse()) {
    for (const child of children[node]) depths[child] = Math.max(depths[child], depths[node] + +held[node]);
  }
  return depths;
}

export class Dag {
  #pin?: 'fx' | 'fy';

  constructor(
    private readonly settings: Settings,
    private readonly forces: Forces,
    private readonly notify: Notify,
  ) {}

  /** The nodes must have their `index`. */
  apply(nodes: LiveNode[], links: LiveLink[], byId: NodeIndex<LiveNode>): void {
    const { dagMode, dagLevelDistance, dagNodeFilter } = this.settings;
    const pinBefore = this.#pin;
    const pin = (this.#pin = PIN_OF_MODE[dagMode]);
    const isRadial = /^radial(in|out)$/.test(dagMode);
    if (!isRadial) this.forces.set('dagRadial', null);
    if (!dagMode && !pinBefore) return;
    const held = nodes.map((...values) => !!toFunction(dagNodeFilter ?? true)(...values));
    if (pinBefore) for (const node of nodes) if (held[node.index]) delete node[pinBefore];
    if (!dagMode) return;

    const children = nodes.map((): number[] => []);
    for (const link of links) {
      const [source, target] = [byId.find(link.source), byId.find(link.target)];
      if (source && target) children[source.index].push(target.index);
    }
    let isFirst = true;
    const depths = findDepths(children, held, (indices) => {
      const cycle = indices.map((i) => byId.idIn(nodes[i]));
      if (this.settings.onDagError) this.notify('onDagError', cycle);
      else if (isFirst) {
        const found = `dagMode needs a graph without cycles, but found ${cycle.join(' -> ')}.`;
        throwUncaught(new Error(`${found} Handle it with onDagError.`));
      }
      isFirst = false;
    });
    const deepest = depths.reduce((max, depth, i) => (held[i] ? Math.max(max, depth) : max), 0);
    const distance =
      dagLevelDistance || (nodes.length / (deepest || 1)) * LEVEL_SPACING * (isRadial ? RADIAL_SPACING : 1);

    if (pin) {
      const sign = dagMode === 'bu' || dagMode === 'rl' ? -1 : 1;
      nodes.forEach((node, i) => held[i] && (node[pin] = (depths[i] - deepest / 2) * distance * sign));
    } else if (isRadial) {
      // `force-graph` puts a root one level further from its children.
      const levelOf = (i: number): number => (dagMode === 'radialin' ? deepest - (depths[i] || -1) : depths[i] || -1);
      const levels = new Map(nodes.map((node, i) => [node, levelOf(i)]));
      const heldNodes = new Set(nodes.filter((_, i) => held[i]));
      const force = forceRadial<LiveNode>((node) => (levels.get(node) ?? 0) * distance);
      this.forces.set(
        'dagRadial',
        force.strength((node) => +heldNodes.has(node)),
      );
    }
  }
}
