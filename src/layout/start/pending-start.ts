import type { Graph } from '../../graph/graph.js';
import type { LiveNode, Point } from '../../graph/types.js';
import { runFor } from '../../steps.js';
import { AXES, type Positions } from '../bodies.js';
import type { LayoutControl } from '../contract.js';
import { kernelBase64, sharedKernel } from '../kernel/shared-kernel.js';
import type { Kernel } from '../kernel/kernel.js';
import { placeInRows, placeOnCurve } from '../placement.js';
import type { StartReport } from '../worker/protocol.js';
import type { WorkerLink } from '../worker/worker-link.js';
import type { WorkerSupply } from '../worker/worker-supply.js';
import { graft } from './graft.js';
import type { StartRequest, StartRun } from './global-start.js';
import { isHugeNetwork, smoothedStart } from './smooth.js';

/** Computes starting positions in place of the global start. It must not reject. */
export type CustomStart = (request: StartRequest, control: LayoutControl) => Promise<Positions>;

/** Gives nodes provisional places at once, and good ones when the global start is done. */
export class PendingStart {
  progress = 0;
  /** That of the worker, once it has told. */
  kernel?: Kernel['kind'];
  /** NaN where the node had a place of its own. */
  readonly #provisional: Positions;
  /** Nodes that came later, and were placed beside provisional ones. */
  readonly #latecomers = new Map<LiveNode, Point>();
  #request?: StartRequest;
  #run?: StartRun;
  #worker?: WorkerLink<StartReport>;
  #custom?: AbortController;
  #result?: Positions;

  /**
   * `given` is a copy of the graph's columns, with NaN where a place is wanted. `count` nodes still have NaN in the graph
   * itself. With `grafts`, the given nodes are a picture that must stay, to which the others are attached.
   */
  constructor(
    readonly graph: Graph,
    { x, y }: Positions,
    count: number,
    private readonly grafts: boolean,
  ) {
    // A huge network is not shown before its start is done, so any positions will do.
    if (isHugeNetwork(graph) && count === graph.nodeCount) placeInRows(graph);
    else placeOnCurve(graph, count);
    for (let i = 0; i < x.length; i++) {
      x[i] = Number.isNaN(x[i]) ? graph.x[i] : NaN;
      y[i] = Number.isNaN(y[i]) ? graph.y[i] : NaN;
    }
    this.#provisional = { x, y };
  }

  get begun(): boolean {
    return !!this.#request;
  }

  get done(): boolean {
    return !!this.#result;
  }

  /** Whether the node is still where it was put for the time being. */
  awaits(index: number): boolean {
    return AXES.some((axis) => this.graph.nodes[index][axis] === this.#provisional[axis][index]);
  }

  addLatecomer(node: LiveNode, place: Point): void {
    this.#latecomers.set(node, place);
  }

  /** Fixes what is asked for. Places that were written or pinned since the graph came count as given. */
  begin(settings: Pick<StartRequest, 'scale' | 'center' | 'seed'>): void {
    const { nodeCount, source, target } = this.graph;
    const [x, y] = AXES.map((axis) => {
      const provisional = this.#provisional[axis];
      return this.graph[axis].map((value, i) => (value === provisional[i] ? NaN : value));
    });
    this.#request = { ...settings, topology: { nodeCount, source, target }, given: { x, y } };
    if (!x.includes(NaN) && !y.includes(NaN)) this.#result = { x, y };
  }

  workHere(ms: number): void {
    this.release();
    const step = runFor((this.#run ??= smoothedStart(this.#request!, sharedKernel())), ms);
    if (step.done) this.#result = step.value;
    else this.progress = step.value;
  }

  workIn(workers: WorkerSupply): void {
    if (!workers.ready) return;
    if (!this.#worker) (this.#worker = workers.take()).send({ start: this.#request, kernelBase64 });
    const report = this.#worker.take();
    if (report) ({ progress: this.progress, kernel: this.kernel, result: this.#result } = report);
    if (!this.#result) return;
    workers.keep(this.#worker);
    this.#worker = undefined;
  }

  workWith(start: CustomStart): void {
    if (this.#custom) return;
    const { signal } = (this.#custom = new AbortController());
    const onProgress = (fraction: number): void => void (this.progress = fraction);
    void start(this.#request!, { signal, onProgress }).then((result) => signal.aborted || (this.#result = result));
  }

  release(): void {
    this.#custom?.abort();
    this.#custom = undefined;
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  /** Writes the result to the live nodes that still wait for it; NaN where there is none. */
  finish(): void {
    this.release();
    const result = this.#result;
    if (result && this.grafts) graft(result, this.#request!);
    const { x, y } = this.#provisional;
    this.graph.nodes.forEach((node, i) => {
      if (node.x === x[i]) node.x = result ? result.x[i] : NaN;
      if (node.y === y[i]) node.y = result ? result.y[i] : NaN;
    });
    for (const [node, place] of this.#latecomers) if (node.x === place.x && node.y === place.y) node.x = node.y = NaN;
  }
}
