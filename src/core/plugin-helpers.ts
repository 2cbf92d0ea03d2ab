import { toReader } from '../graph/accessor.js';
import type { Topology } from '../graph/graph.js';
import type { LiveNode } from '../graph/types.js';
import { isShown } from '../interaction/node-steps.js';
import type { LiveData, PluginHost } from './contract.js';
import { isDomNode } from './dom.js';

/** The fields that the layout adds to a node's record. */
export const NODE_STATE_FIELDS: ReadonlySet<string> = new Set(['x', 'y', 'vx', 'vy', 'fx', 'fy', 'index']);

/** Whether frames are being painted, so that a fade will come to its end. */
export function isPainting({ stage, paused }: Pick<PluginHost, 'stage' | 'paused'>): boolean {
  return stage.visible && !paused;
}

/** Runs `change` as one step of the undo history, where there is one. With `continues`, it is part of the last step. */
export function asOneStep(host: Pick<PluginHost, 'use'>, change: () => void, continues?: boolean): void {
  const history = host.use('history');
  if (history) history.record(change, continues);
  else change();
}

/** The node under the pointer, or else the one with the keyboard's focus. */
export function activeNode({
  pointer,
  keyboard,
  graph,
}: Pick<PluginHost, 'pointer' | 'keyboard' | 'graph'>): LiveNode | null {
  const node = pointer.hovered?.node ?? keyboard.focused;
  return node && graph.hasNode(node) ? node : null;
}

/** The indices of those of these ids or nodes that are in the shown graph. */
export function nodeIndices(
  { data, graph }: Pick<PluginHost, 'data' | 'graph'>,
  references: Iterable<unknown>,
): number[] {
  return [...references].flatMap((reference) => {
    const node = data.findNode(reference);
    return node && graph.hasNode(node) ? node.index : [];
  });
}

/** The node with this id, unless it is missing, hidden or collapsed into a group. */
export function shownNode({ data, scene }: Pick<PluginHost, 'data' | 'scene'>, id: unknown): LiveNode | undefined {
  const node = data.findNode(id);
  return node && isShown(scene, node) ? node : undefined;
}

/** Returns a function that gives a node's text, or else its tooltip, or else its id. */
export function nodeNamer({
  options,
  problems,
  data,
}: Pick<PluginHost, 'options' | 'problems' | 'data'>): (node: LiveNode) => string {
  const readers = (['nodeText', 'nodeLabel'] as const).map((name) => toReader(options[name], name, problems));
  return (node) => {
    if (node.wholeGroup != null) return node.name;
    for (const read of readers) {
      const value = read(node);
      const text = isDomNode(value) ? value.textContent!.trim() : value || value === 0 ? String(value).trim() : '';
      if (text) return text;
    }
    return String(data.store.idOf(node));
  };
}

/** The links' ends as places in `nodes`. Unlike `host.graph`, this also serves before and inside a transform. */
export function topologyOf({ nodes, links }: LiveData): Topology {
  const places = nodes.every((node, i) => node.index === i) ? null : new Map(nodes.map((node, i) => [node, i]));
  const [source, target] = [new Uint32Array(links.length), new Uint32Array(links.length)];
  links.forEach((link, i) => {
    source[i] = places ? places.get(link.source)! : link.source.index;
    target[i] = places ? places.get(link.target)! : link.target.index;
  });
  return { nodeCount: nodes.length, source, target };
}

/** Whether `after` is a later state of the same data: judged by a sample, it still has most of `before`. */
export function continues(before: LiveData, after: LiveData): boolean {
  // Unrelated files often share ids such as 0, 1, 2, but seldom links.
  const kind = before.links.length ? 'links' : 'nodes';
  const step = Math.ceil(before[kind].length / 64);
  const sample = new Set<object>(before[kind].filter((_, i) => i % step === 0));
  let kept = 0;
  for (const item of after[kind]) if (sample.has(item)) kept++;
  return kept > sample.size / 2;
}

/** The fields that hold longitude and latitude, going by their names in the first nodes. */
export function geographicFields(nodes: readonly LiveNode[]): [longitude: string, latitude: string] | undefined {
  for (const node of nodes.slice(0, 200)) {
    const find = (name: RegExp): string | undefined => Object.keys(node).find((key) => name.test(key));
    const [longitude, latitude] = [find(/^(lon|lng|long|longitude)$/i), find(/^lat(itude)?$/i)];
    if (longitude && latitude) return [longitude, latitude];
  }
}
