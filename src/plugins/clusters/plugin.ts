import source from 'inline-source:./worker.ts';
import type { Plugin, PluginHost } from '../../core/contract.js';
import { Watch } from '../../core/watch.js';
import { ColumnReader } from '../../graph/accessor.js';
import { mean, sum } from '../../graph/statistics.js';
import { DEFAULT_DISTANCE } from '../../layout/built-in-forces.js';
import type { Force, ForceType, Layout, LayoutControl, LayoutInput, LayoutResult } from '../../layout/contract.js';
import { runTask } from '../../layout/worker/task.js';
import { extentOf } from '../../render/bounds.js';
import { createForce } from './force.js';
import { UNIT, type ClusterParams } from './model.js';
import { start } from './start.js';

/** From this many nodes and links on, the start is worth a worker. */
const WORKER_SIZE = 1000;
/** The radius for which the default unit leaves enough room. */
const DEFAULT_RADIUS = 4;

const forceType: ForceType<ClusterParams> = { name: 'clusters', create: createForce, source: `${source}.createForce` };

class ClustersLayout implements Layout {
  readonly name = 'clusters';
  readonly #inputs = new Watch();
  #params!: ClusterParams;

  constructor(private readonly host: PluginHost) {}

  run({ nodeCount, source: from, target, x, y, seed }: LayoutInput, control: LayoutControl): Promise<LayoutResult> {
    const task = { run: start, source: nodeCount + target.length < WORKER_SIZE ? undefined : `${source}.start` };
    const topology = { nodeCount, source: from, target };
    const { center } = this.host.layout;
    return runTask(task, { ...this.force().params, topology, given: { x, y }, center, seed }, control);
  }

  force(): Force<ClusterParams> {
    const { scene, layout, options } = this.host;
    if (this.#inputs.changed(scene, layout.collisionRadius, options.linkStrength, options.linkDistance)) {
      this.#params = this.#read();
    }
    return { type: forceType, params: this.#params };
  }

  #read(): ClusterParams {
    const { scene, layout, options, problems } = this.host;
    const links = new ColumnReader(scene.graph.links, 'links', problems);
    const collides = layout.collisionRadius;
    const radius = scene.nodes.radius.map((_, i) => Math.max(...extentOf(scene.nodes, i), collides?.[i] ?? 0));
    const { linkStrength, linkDistance } = options;
    const weights = linkStrength === undefined ? undefined : links.numbers('linkStrength', linkStrength, 1);
    const distances = links.numbers('linkDistance', linkDistance, DEFAULT_DISTANCE);
    // The engine stretches the picture by the same factor when `linkDistance` changes.
    const stretch = Math.hypot(distances.length ? mean(distances) / DEFAULT_DISTANCE : 1, 1) / Math.SQRT2;
    const bulk = Math.sqrt(sum(radius.map((own) => own * own)) / radius.length) / DEFAULT_RADIUS;
    return { radius, weights, unit: UNIT * stretch * Math.max(1, bulk || 0) };
  }
}

export default { name: 'clusters', setup: (host) => void host.addLayout(new ClustersLayout(host)) } satisfies Plugin;
