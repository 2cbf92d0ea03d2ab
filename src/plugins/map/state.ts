import { Watch, type PluginHost } from '../../plugin.js';
import { Atlas } from './atlas.js';
import { RegionColors } from './colors.js';
import { CommunityGroups } from './grouping.js';
import { Scale } from './scale.js';

/** While nodes move, tracing their territories takes at most this share of the time. */
const TIME_SHARE = 0.25;
/** Once the picture has rested this long, the insides of so many regions are traced, with a pause after each. */
const AHEAD = { restMs: 150, count: 50, pauseMs: 10 };

/** What the parts of the map share: its groups, their territories and colours, and what each zoom shows. */
export class MapState {
  readonly communities: CommunityGroups;
  readonly colors: RegionColors;
  #atlas?: Atlas;
  #tracedAt = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #scale!: Scale;
  readonly #inputs = new Watch();

  constructor(private readonly host: PluginHost) {
    this.communities = new CommunityGroups(host);
    this.colors = new RegionColors(host, () => this.communities.isOn);
    for (const hook of ['stop', 'restore'] as const) host.on(hook, () => this.colors.settle(this.atlas));
    host.on('drop', () => host.repaint());
    host.on('afterPaint', () => this.#traceAhead());
    host.signal.addEventListener('abort', () => clearTimeout(this.#timer));
  }

  get atlas(): Atlas {
    const { scene, layout, pointer } = this.host;
    const last = this.#atlas;
    const mayLag =
      (layout.running || pointer.moving) && performance.now() - this.#tracedAt < (last?.cost ?? 0) / TIME_SHARE;
    if (last?.adopt(scene) && (last.moves === scene.graph.moves || mayLag)) return last;
    this.#tracedAt = performance.now();
    return (this.#atlas = new Atlas(scene));
  }

  get scale(): Scale {
    const { atlas } = this;
    const { viewport } = this.host;
    if (this.#inputs.changed(atlas, viewport.width, viewport.height)) this.#scale = new Scale(atlas, viewport);
    return this.#scale;
  }

  /** The regions that were selected as such. */
  get selected(): readonly number[] {
    return this.host.use('selectedGroups')?.() ?? [];
  }

  /** Many regions divide at about one zoom, and tracing them all then would stall it. */
  #traceAhead(): void {
    const step = (count: number): void => {
      if (count && this.#atlas?.traceNext()) this.#timer = setTimeout(step, AHEAD.pauseMs, count - 1);
    };
    clearTimeout(this.#timer);
    if (!this.host.layout.running) this.#timer = setTimeout(step, AHEAD.restMs, AHEAD.count);
  }
}
