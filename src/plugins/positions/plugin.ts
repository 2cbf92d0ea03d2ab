import {
  continues,
  geographicFields,
  toCoordinate,
  toNumber,
  type Changes,
  type LiveData,
  type LiveNode,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Point,
} from '../../plugin.js';
import type { Options } from './index.js';
import { project, readableScaling, type Scaling } from './scale.js';

/** Pins nodes at the data's own positions, scaled. The layout places those that have none. */
class Positions implements PluginInstance {
  /** Where each node was last put. One that the user has dragged away stays there until its place changes. */
  #placed = new Map<LiveNode, Point>();
  /** The scale stays while data streams in, until the number of places has doubled. */
  #basis?: { data: LiveData; count: number; scaling?: Scaling };
  #mode: Options['positions'];

  constructor(private readonly host: PluginHost<Options>) {
    this.#mode = host.options.positions;
    host.addTransform((data) => {
      this.#place(data);
      return data;
    });
    host.provide('placeScale', () => {
      const scaling = this.#basis?.scaling;
      if (!scaling) return undefined;
      return ([across, down]) => {
        const { x, y } = this.#mode === 'geographic' ? project(across, down) : { x: across, y: down };
        return [(x - scaling.center.x) * scaling.factor, (y - scaling.center.y) * scaling.factor];
      };
    });
  }

  update(changes: Changes): void {
    const { options, data } = this.host;
    if (!changes.has('positions') || options.positions === this.#mode) return;
    [this.#mode, this.#basis] = [options.positions, undefined];
    data.refresh();
  }

  #read(nodes: readonly LiveNode[]): Map<LiveNode, Point> {
    const { live } = this.host.data.store;
    const fields = this.#mode === 'geographic' ? geographicFields(nodes) : undefined;
    const points = new Map<LiveNode, Point>();
    for (const node of this.#mode ? nodes : []) {
      const given = live.givenPlace(node);
      const values = fields?.map((field) => node[field]) ?? [given?.fx ?? given?.x, given?.fy ?? given?.y];
      const [x, y] = values.map(toNumber);
      if (!Number.isNaN(x + y)) points.set(node, this.#mode === 'geographic' ? project(x, y) : { x, y });
    }
    return points;
  }

  #place(data: LiveData): void {
    const points = this.#read(data.nodes);
    let basis = this.#basis;
    if (!basis?.scaling || points.size >= 2 * basis.count || !continues(basis.data, data)) {
      basis = this.#basis = { data, count: points.size, scaling: readableScaling([...points.values()]) };
    }
    const before = this.#placed;
    this.#placed = new Map();
    if (basis.scaling) {
      const { center, factor } = basis.scaling;
      for (const [node, point] of points) {
        const [x, y] = [(point.x - center.x) * factor, (point.y - center.y) * factor];
        const last = before.get(node);
        if (last?.x !== x || last.y !== y) Object.assign(node, { x, y, fx: x, fy: y });
        this.#placed.set(node, { x, y });
      }
    }
    for (const node of before.keys()) if (!this.#placed.has(node)) this.#release(node);
  }

  /** Gives a node the pin that its record has, if any. */
  #release(node: LiveNode): void {
    const given = this.host.data.store.live.givenPlace(node);
    for (const pin of ['fx', 'fy'] as const) {
      const value = toCoordinate(given?.[pin]);
      node[pin] = Number.isNaN(value) ? undefined : value;
    }
  }
}

export default { name: 'positions', setup: (host) => new Positions(host) } satisfies Plugin<Options>;
