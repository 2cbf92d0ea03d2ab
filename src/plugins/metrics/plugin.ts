import {
  areRealCommunities,
  computeMetric,
  computeMetricAsync,
  type Column,
  type ComputedField,
  type Network,
} from '../../algorithms.js';
import {
  continues,
  messageOf,
  NodeField,
  sameLists,
  topologyOf,
  weightsOf,
  type Changes,
  type LiveData,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import { fieldNamedBy } from './index.js';

/** Up to this many nodes and links, a field takes a few milliseconds, which is less than starting a worker does. */
const INLINE_SIZE: Partial<Record<ComputedField, number>> = {
  '@pagerank': 20_000,
  '@community': 3000,
  '@betweenness': 1500,
};

const WEIGHTED: ComputedField[] = ['@strength', '@pagerank', '@community'];
/** Among fewer nodes, chance cannot be told from communities. */
const MIN_JUDGED_NODES = 200;

/** The data at one time, with its structure. */
interface Snapshot extends LiveData {
  network: Network;
}

interface Metric {
  values: NodeField;
  /** What the values were computed from. */
  of?: Snapshot;
  job?: { of: Snapshot; controller: AbortController };
  /** Whether anything but a colour or a filter depends on it. */
  shapesLayout: boolean;
}

/** Computes the fields that options name, over all the data, before any filter or collapsed group. */
class Metrics implements PluginInstance {
  readonly #metrics = new Map<ComputedField, Metric>();
  #snapshot?: Snapshot;

  constructor(private readonly host: PluginHost) {
    const metrics = (): Metric[] => [...this.#metrics.values()];
    host.waitWhile(() => metrics().some(({ job }) => job));
    host.waitWhile(() => metrics().some(({ job, of, shapesLayout }) => job && !of && shapesLayout), 'preparing');
    this.#readOptions();
    // As the first transform, this runs before anything reads the fields.
    host.addTransform((data) => {
      this.#refresh(data);
      return data;
    });
  }

  update(changes: Changes): void {
    const isNew = this.#readOptions();
    const { data } = this.host;
    const isReweighed =
      changes.has('linkWeight') &&
      !sameLists([this.#weightsOf(data.store) ?? []], [this.#snapshot?.network.weights ?? []]);
    if (isNew || isReweighed || (changes.has('directed') && this.#followsDirections)) data.refresh();
  }

  destroy(): void {
    for (const field of this.#metrics.keys()) this.#drop(field);
  }

  get #followsDirections(): boolean {
    return this.#metrics.has('@pagerank') || this.#metrics.has('@betweenness');
  }

  /** Returns whether a field was added. */
  #readOptions(): boolean {
    const { options } = this.host;
    const levels = [options.nodeGroup].flat().map((level) => ['nodeGroup', level]);
    const wanted = new Map<ComputedField, boolean>();
    for (const [name, value] of [...Object.entries(options), ...levels]) {
      const field = fieldNamedBy(value);
      if (field) wanted.set(field, wanted.get(field) || !/Color|^filtered/.test(name));
    }
    // The map finds its own, which stay in place while the data changes.
    if (options.layout === 'map' && !options.nodeGroup && !options.nodeParent) wanted.delete('@community');
    for (const field of this.#metrics.keys()) if (!wanted.has(field)) this.#drop(field);
    const isNew = wanted.size > this.#metrics.size;
    for (const [field, shapesLayout] of wanted) {
      const metric = this.#metrics.get(field) ?? { values: new NodeField(field) };
      this.#metrics.set(field, Object.assign(metric, { shapesLayout }));
    }
    return isNew;
  }

  #drop(field: ComputedField): void {
    const { job, values } = this.#metrics.get(field)!;
    job?.controller.abort();
    values.remove();
    this.#metrics.delete(field);
  }

  /** By link, whether it has a direction. Null where none has, or where no field cares. */
  #directionsOf({ links }: LiveData): Uint8Array | null {
    const { options, data } = this.host;
    if (!this.#followsDirections || options.directed === false) return null;
    const fallback = options.directed ?? data.info.directed;
    const flags = new Uint8Array(links.length).map((_, i) => +((links[i].directed ?? fallback) === true));
    return flags.includes(1) ? flags : null;
  }

  /** Null where no field cares. */
  #weightsOf({ links }: Pick<LiveData, 'links'>): Float64Array | null {
    return WEIGHTED.some((field) => this.#metrics.has(field)) ? weightsOf(this.host, links) : null;
  }

  #refresh(data: LiveData): void {
    const last = this.#snapshot;
    const directed = this.#directionsOf(data);
    const weights = this.#weightsOf(data);
    const isSame =
      last?.nodes === data.nodes &&
      last.links === data.links &&
      sameLists([directed ?? [], weights ?? []], [last.network.directed ?? [], last.network.weights ?? []]);
    const snapshot = isSame ? last : { ...data, network: { ...topologyOf(data), directed, weights } };
    this.#snapshot = snapshot;
    for (const [field, metric] of this.#metrics) {
      if (metric.of === snapshot) metric.values.refill();
      else this.#start(field, metric, snapshot);
    }
  }

  #start(field: ComputedField, metric: Metric, snapshot: Snapshot): void {
    const { network, nodes, links } = snapshot;
    const isInline = nodes.length + links.length <= (INLINE_SIZE[field] ?? Infinity);
    // A stream of patches must not keep a job from ever finishing.
    if (!isInline && metric.job && continues(metric.job.of, snapshot)) return;
    metric.job = void metric.job?.controller.abort();
    if (isInline) return this.#store(field, metric, snapshot, computeMetric({ field, network }));
    if (metric.of && !continues(metric.of, snapshot)) metric.of = void metric.values.remove();
    void this.#runJob(field, metric, snapshot);
  }

  async #runJob(field: ComputedField, metric: Metric, snapshot: Snapshot): Promise<void> {
    const { host } = this;
    const controller = new AbortController();
    const { signal } = controller;
    metric.job = { of: snapshot, controller };
    const reports = !metric.of && metric.shapesLayout;
    const onProgress = (fraction: number): void => {
      if (reports && fraction < 1) host.progress('metrics', fraction);
    };
    try {
      const request = { field, network: snapshot.network };
      const column = await computeMetricAsync(request, { signal, onProgress });
      if (signal.aborted) return;
      metric.job = undefined;
      this.#store(field, metric, snapshot, column);
      // Colours arrive while the layout runs. They must not disturb it, or their timing would show in the picture.
      if (metric.shapesLayout) host.data.refresh();
      else host.data.recheck();
      host.restyle();
    } catch (cause) {
      if (signal.aborted) return;
      metric.job = undefined;
      host.problems.error('plugin-failed', `The field ${field} could not be computed: ${messageOf(cause)}`, cause);
    } finally {
      if (reports) host.progress('metrics', 1);
      host.requestFrame();
    }
  }

  #store(field: ComputedField, metric: Metric, snapshot: Snapshot, column: Column): void {
    const { values, of } = metric;
    const keepsNumbers = (field === '@community' || field === '@component') && of && continues(of, snapshot);
    values.write(snapshot.nodes, keepsNumbers ? values.keepNumbers(snapshot.nodes, column) : column);
    metric.of = snapshot;
    const { network } = snapshot;
    if (field === '@community' && !keepsNumbers && this.host.options.auto && network.nodeCount >= MIN_JUDGED_NODES)
      this.host.setOption('hasCommunities', areRealCommunities(network, column));
  }
}

export default { name: 'metrics', setup: (host) => new Metrics(host) } satisfies Plugin;
