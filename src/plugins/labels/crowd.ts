// Which labels a crowded view shows. It goes by the zoom alone, so that a pan changes nothing.

import { clamp, type Graph } from '../../plugin.js';
import type { LabelSet } from './label-set.js';

/** In a smaller graph, any node may have a label that finds room. */
const MIN_NODES = 300;
/** The square pixels of the graph for each node that may have a label, and for each leading one. */
const AREA_PER = { candidate: 2000, leader: 15_000 };
const MIN_LEADERS = 5;
/** A named node gets a ring as the nodes' spacing on screen falls from the first of these to the second. */
const RINGED = [40, 25];

/** About how far apart the nodes stand, in graph units, from the spread of a sample. */
export function spacingOf({ x, y, nodeCount }: Graph): number {
  const step = Math.ceil(nodeCount / 1000);
  let [count, sumX, sumY, sumOfSquares] = [0, 0, 0, 0];
  for (let i = 0; i < nodeCount; i += step) {
    count++;
    sumX += x[i];
    sumY += y[i];
    sumOfSquares += x[i] ** 2 + y[i] ** 2;
  }
  const variance = sumOfSquares / count - (sumX / count) ** 2 - (sumY / count) ** 2;
  return Math.sqrt((6 * variance) / nodeCount) || Number.MIN_VALUE;
}

export class Crowd {
  /** From 0 to 1, how much a label needs a ring to tell which node it names. */
  readonly ringOpacity: number;
  readonly isLarge: boolean;
  /** Places in the ranking. */
  readonly #candidates: number = Infinity;
  readonly #leaders: number = 0;

  constructor(
    private readonly labels: LabelSet,
    private readonly zoom: number,
  ) {
    const { graph } = labels.scene;
    this.isLarge = graph.nodeCount >= MIN_NODES && !labels.hasRoomAt(zoom);
    const spacing = this.isLarge ? spacingOf(graph) * zoom : Infinity;
    this.ringOpacity = clamp((RINGED[0] - spacing) / (RINGED[0] - RINGED[1]), 0, 1);
    if (!this.ringOpacity) return;
    const area = graph.nodeCount * spacing ** 2;
    const leaders = Math.max(MIN_LEADERS, area / AREA_PER.leader);
    const ranked = labels.ofNodes;
    const at = (count: number): number => ranked[Math.min(ranked.length - 1, Math.floor(count))];
    if (!ranked.length) return;
    // Nodes that tie are all candidates, or none; and those that tie with the last candidate do not lead.
    const [firstTie, afterTies] = labels.ranking.tiesOf(
      at(Math.max(2 * leaders, (labels.density * area) / AREA_PER.candidate)),
    );
    this.#candidates = afterTies;
    this.#leaders = Math.min(firstTie, labels.ranking.place[at(leaders)]);
  }

  /** Whether a label competes for room. Free room alone gives none to a node that matters little. */
  admits(id: number): boolean {
    const { scene, ranking } = this.labels;
    const { nodeCount } = scene.graph;
    if (id >= nodeCount) return scene.links.text?.showsAt?.(id - nodeCount, this.zoom) ?? true;
    return ranking.place[id] < this.#candidates && (scene.nodes.text?.showsAt?.(id, this.zoom) ?? true);
  }

  /** Whether a node is so important that its label needs no free room around it, and may stand off at the end of a line. */
  leads(id: number): boolean {
    return id < this.labels.scene.graph.nodeCount && this.labels.ranking.place[id] < this.#leaders;
  }
}
