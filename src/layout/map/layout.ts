import source from 'inline-source:./worker.ts';
import type { WeightedTopology } from '../../graph/metrics/adjacency.js';
import { findRegions } from '../../graph/regions/find.js';
import type { RegionRequest, Regions } from '../../graph/regions/types.js';
import { OnDemand } from '../../on-demand.js';
import { run } from '../../steps.js';
import type { Layout, LayoutControl, LayoutInput } from '../contract.js';
import { runInWorker, runTask } from '../worker/task.js';
import type { MapInput, MapResult } from './draw-map.js';
import { LastPicture } from './last-picture.js';
import { regionTreeOf } from './region-tree.js';

/** From this many nodes and links on, each task is worth a worker. */
const WORKER_SIZE = { findRegions: 25_000, drawMap: 1000 };
/** The regions are fitted anew once the nodes that came or moved since are this share of those that they were fitted to. */
const MAX_GROWTH = 0.25;

/** A large map is drawn by the worker's copy alone. */
const DRAWING = new OnDemand('drawing a map', () => import('./draw-map.js'));

const sourceFor = ({ nodeCount, target }: WeightedTopology, name: keyof typeof WORKER_SIZE): string | undefined =>
  nodeCount + target.length >= WORKER_SIZE[name] ? `${source}.${name}` : undefined;

/** Finds a network's communities and their parts, in a worker or else in slices. */
export function findRegionsAsync(request: RegionRequest, control: LayoutControl): Promise<Regions> {
  return runTask({ run: findRegions, source: sourceFor(request.network, 'findRegions') }, request, control);
}

async function draw(input: MapInput, control: LayoutControl): Promise<MapResult> {
  if (input.mayMend && !input.homes.x.includes(NaN)) return { ...input.homes, isMended: true };
  const text = sourceFor(input.network, 'drawMap');
  const result = text && (await runInWorker<MapResult>(text, input, control));
  return result ? result[0] : run((await DRAWING.load()).drawMap(input), control);
}

export interface MapSettings {
  /** By link. */
  weights?: WeightedTopology['weights'];
  /** The index of the group whose nodes stand in rows beside the map. */
  strayGroup?: number;
  /** Whether the map is to be higher than wide. */
  isTall?: boolean;
}

export interface MapLayout extends Layout {
  /** Makes the next run go on from the present positions, as it must after a saved layout was restored. */
  forget(): void;
}

/** Gives each group of the tree a region of its own. `settings` is called for each run. */
export function mapLayout(settings: (input: LayoutInput) => MapSettings = () => ({})): MapLayout {
  let last: LastPicture | undefined;
  /** How many more nodes may find a place in the regions as they are, and the area of the nodes that those were fitted to. */
  let room = { count: 0, area: 0 };
  return {
    name: 'map',
    forget: () => (last = undefined),
    async run(input, control) {
      const { nodeCount, groupTree, incremental, seed } = input;
      const { weights, strayGroup = -1, isTall = false } = settings(input);
      const network = { nodeCount, source: input.source, target: input.target, weights };
      const radius = input.width.map((width, i) => Math.max(width, input.height[i]) / 2);
      const area = radius.reduce((sum, own) => sum + own * own, 0);
      const unknown = new Float64Array(nodeCount).fill(NaN);
      const homes = !incremental ? { x: unknown, y: unknown } : (last?.homesIn(input) ?? { x: input.x, y: input.y });
      if (!last) room = { count: MAX_GROWTH * nodeCount, area };
      const moved = homes.x.filter(Number.isNaN).length;
      const mayMend = moved < nodeCount && moved <= Math.ceil(room.count) && area <= 2 * room.area;
      const tree = regionTreeOf(network, groupTree, strayGroup);
      const { x, y, isMended } = await draw({ network, radius, tree, homes, mayMend, isTall, seed }, control);
      control.signal.throwIfAborted();
      room = isMended ? { ...room, count: room.count - moved } : { count: MAX_GROWTH * nodeCount, area };
      last = new LastPicture(input, { x, y }, isMended ? last : undefined);
      return { x, y };
    },
  };
}
