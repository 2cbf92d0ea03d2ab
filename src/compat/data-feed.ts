import type { GraphView } from '../view/graph-view.js';
import { Tally } from '../errors.js';
import { NodeIndex } from '../graph/node-index.js';
import { isPinned } from '../graph/pins.js';
import type { Fields, LiveLink, LiveNode } from '../graph/types.js';
import { isRecord, readRecords } from '../graph/validate.js';
import { writeAutoColors } from './auto-colors.js';
import { Dag } from './dag.js';
import { applyPins } from './forces.js';
import { isPlaced, Mirror } from './mirror.js';
import type { Notify, Settings } from './settings.js';
import type { Simulation } from './simulation.js';

/** Takes `graphData` in, and starts the layout. */
export class DataFeed {
  readonly mirror: Mirror;
  due = true;
  /** Before the graph has a container, and while React hides it, new data waits. */
  suspended = true;
  /** The program has called a method, so it may have changed anything in its arrays. */
  touched = false;
  readonly #dag: Dag;
  /** The last data that had the right shape. */
  #data: Fields = {};
  #byId = new NodeIndex<LiveNode>('id');
  #dataIsNew = false;
  #timerIsSet = false;

  constructor(
    private readonly graphView: GraphView,
    private readonly settings: Settings,
    private readonly simulation: Simulation,
    notify: Notify,
    private readonly committed: (nodeCount: number) => void,
  ) {
    this.mirror = new Mirror(graphView);
    this.#dag = new Dag(settings, simulation.forces, notify);
  }

  /**
   * As in `force-graph`, the work waits for a timer. Until then the links keep their ids, and later calls of a chain, or
   * the effects of a React component, can still set the forces that the warm-up uses.
   */
  schedule(dataIsNew = false): void {
    this.#dataIsNew ||= dataIsNew;
    this.due = true;
    if (this.#timerIsSet) return;
    this.#timerIsSet = true;
    setTimeout(() => {
      this.#timerIsSet = false;
      if (!this.suspended) this.commit();
    }, 1);
  }

  /** Does now what is scheduled. */
  commit(): void {
    if (!this.due) return;
    const isNew = this.#dataIsNew;
    this.due = this.#dataIsNew = false;
    const { dispatch } = this.graphView;
    const { data, problems, frames } = this.graphView.pipeline.flush();
    const { graphData, linkSource, linkTarget } = this.settings;
    frames.request();
    try {
      readRecords(graphData);
      this.#data = graphData;
      const [nodes, links] = this.#arrays;
      problems.clearWarnings();
      problems.guard('nodeAutoColorBy', () => writeAutoColors(nodes, 'node', this.settings, problems));
      problems.guard('linkAutoColorBy', () => writeAutoColors(links, 'link', this.settings, problems));
      if (linkSource !== 'source') for (const link of links) link.source = link[linkSource];
      if (linkTarget !== 'target') for (const link of links) link.target = link[linkTarget];
      data.failure = null;
      this.#load(true, true, () => problems.guard('dagNodeFilter', () => this.#dag.apply(nodes, links, this.#byId)));
      this.simulation.start();
      // With new data, `force-graph` also applies the pins of `dagMode` when there is no tick.
      if (isNew) nodes.forEach(applyPins);
      dispatch('graph-load', { nodeCount: nodes.length, linkCount: links.length });
      this.committed(nodes.length);
    } catch (error) {
      data.fail(error);
    }
  }

  /** Takes over what the program has changed in its arrays. The layout does not start for that. */
  followChanges(): void {
    const { simulation, mirror, touched } = this;
    const [nodes, links] = this.#arrays;
    this.touched = false;
    this.graphView.pipeline.problems.guard('graphData', () => {
      const change = mirror.findChange(nodes, links, touched);
      // The link force has no strength for a link that was pushed into its array.
      const hasNewLinks = links.length > mirror.linkCount && simulation.forces.link?.links() === links;
      if (change) this.#load(change === 'nodes', hasNewLinks);
    });
  }

  get #arrays(): [LiveNode[], LiveLink[]] {
    return [this.#data.nodes ?? [], this.#data.links ?? this.#data.edges ?? []];
  }

  #load(newNodes: boolean, newLinks: boolean, constrain?: () => void): void {
    const { simulation } = this;
    const { forces } = simulation;
    const { nodeId } = this.settings;
    const [nodes, links] = this.#arrays;
    // The old links must not meet the new nodes.
    if (newLinks) forces.setLinks([], nodeId);
    if (newNodes) {
      this.#byId = new NodeIndex(nodeId);
      nodes.forEach((node, i) => {
        node.index = i;
        this.#byId.set(node[nodeId] ?? node, node);
      });
      if (!simulation.delegated) forces.setNodes(nodes);
    }
    if (newLinks) {
      const resolved = this.#resolve(nodes, links);
      if (!simulation.delegated) forces.setLinks(resolved, nodeId);
    }
    // The engine moves pinned nodes to their pins as it reads them. d3 leaves that to the next tick.
    const pinned = simulation.delegated ? [] : nodes.filter(isPinned).map((node) => [node, node.x, node.y] as const);
    simulation.loadOwnData(() => {
      const drawnCount = this.mirror.show(nodes, links, this.#byId);
      const forceLinks = forces.link?.links();
      forces.setEngineLinks(
        (newLinks || forceLinks === links) && forceLinks?.length === drawnCount ? forceLinks : undefined,
      );
    });
    for (const [node, x, y] of pinned) [node.x, node.y] = [x, y];
    constrain?.();
  }

  /** Replaces ids by nodes. Returns the links that have both ends: `links` itself, if all do. */
  #resolve(nodes: LiveNode[], links: LiveLink[]): LiveLink[] {
    const missing = new Tally();
    const find = (link: LiveLink, end: 'source' | 'target', i: number): LiveNode | undefined => {
      const given = link[end];
      if (isRecord(given) && (nodes[given.index] === given || isPlaced(given))) return given;
      const node = this.#byId.find(given);
      if (!node) missing.add(`links[${i}].${end}`, this.#byId.idIn(given));
      return node;
    };
    const resolved = links.filter((link, i) => {
      const source = find(link, 'source', i);
      const target = source && find(link, 'target', i);
      if (target) [link.source, link.target] = [source, target];
      return target;
    });
    missing.report(this.graphView.pipeline.problems, 'missing-node', 'Links that name a missing node are left out');
    return missing.count ? resolved : links;
  }
}
