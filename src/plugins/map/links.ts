// Draws the links as the view comes close: first those that stay near home, and then, faintly, those that cross the map.

import { isPainting, LayerOrder, Watch, type Frame, type PluginHost, type Renderer, type Scene } from '../../plugin.js';
import { ramp, type Scale } from './scale.js';
import type { MapState } from './state.js';

const KINDS = ['near', 'far'] as const;
type Kind = (typeof KINDS)[number];

/** A link between two regions is near if it is shorter than this many spacings of the nodes. */
const NEAR_SPACINGS = 4;
/** Far links together cover about this share of the screen with ink. Fainter than the first of these opacities, they are left out. */
const [FAR_INK, FAR_OPACITY] = [0.07, [0.05, 0.5]];

interface Sorted {
  scenes: Record<Kind, Scene>;
  /** Of all far links together, in graph units. */
  farLength: number;
}

function sortLinks(scene: Scene, spacing: number): Sorted {
  const { x, y, source, target } = scene.graph;
  const { groupOf } = scene.groupTree;
  const [near, far] = [scene.links.visible.slice(), new Uint8Array(source.length)];
  let farLength = 0;
  for (let i = 0; i < source.length; i++) {
    const [a, b] = [source[i], target[i]];
    if (!near[i] || groupOf[a] === groupOf[b]) continue;
    const length = Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
    if (length < NEAR_SPACINGS * spacing) continue;
    [near[i], far[i]] = [0, 1];
    farLength += length;
  }
  const only = (visible: Uint8Array): Scene => ({ ...scene, links: { ...scene.links, visible } });
  return { scenes: { near: only(near), far: only(far) }, farLength };
}

export class Links {
  /** Each kind has a bitmap of its own, so that it fades at no cost. */
  readonly #renderers: Record<Kind, Renderer>;
  readonly #inputs = new Watch();
  #sorted!: Sorted;

  constructor(
    private readonly host: PluginHost,
    private readonly state: MapState,
  ) {
    this.#renderers = { near: host.painter.createRenderer(), far: host.painter.createRenderer() };
    host.addLayer({ order: LayerOrder.links, still: true, draw: (frame) => this.#draw(frame) });
    host.waitWhile(() => this.#busy && isPainting(host), 'motion');
    host.whileConnected((signal) => {
      const release = (): void => KINDS.forEach((kind) => this.#renderers[kind].pictures.clear());
      host.stage.canvas.addEventListener('contextrestored', release, { signal });
      signal.addEventListener('abort', release);
    });
  }

  /** Tells whether a link can be seen on the screen. Undefined while none can. */
  get shows(): ((link: number) => boolean) | undefined {
    const { scale } = this.state;
    const kinds = KINDS.filter((kind) => this.#opacityOf(kind, scale, this.host.viewport.k) > 0.25);
    return kinds.length
      ? (link) => kinds.some((kind) => this.#sort(scale).scenes[kind].links.visible[link])
      : undefined;
  }

  get #busy(): boolean {
    return KINDS.some((kind) => this.#renderers[kind].pictures.progress !== undefined);
  }

  #sort({ atlas }: Scale): Sorted {
    if (this.#inputs.changed(atlas, atlas.scene)) this.#sorted = sortLinks(atlas.scene, atlas.spacing);
    return this.#sorted;
  }

  #opacityOf(kind: Kind, scale: Scale, zoom: number): number {
    const opacity = scale.links(zoom);
    if (kind === 'near' || !opacity) return opacity;
    const coverage = this.#sort(scale).farLength / ((Math.PI / 4) * scale.atlas.diameter ** 2 * zoom);
    const faint = Math.min(FAR_OPACITY[1], FAR_INK / coverage);
    return coverage ? opacity * faint * ramp(faint, FAR_OPACITY[0], 2 * FAR_OPACITY[0]) : 0;
  }

  /** Returns whether it needs another frame. */
  #draw(frame: Frame): boolean {
    const { ctx, viewport, exporting } = frame;
    const { scale } = this.state;
    const { globalAlpha } = ctx;
    for (const kind of KINDS.toReversed()) {
      const renderer = this.#renderers[kind];
      const opacity = this.#opacityOf(kind, scale, viewport.k);
      if (!opacity && !exporting) renderer.pictures.clear();
      if (!opacity) continue;
      ctx.globalAlpha = globalAlpha * opacity;
      renderer.inMotion = this.host.layout.running;
      if (!exporting) renderer.pictures.advance();
      renderer.draw({ ...frame, scene: this.#sort(scale).scenes[kind] }, 'nodes');
    }
    return !exporting && this.#busy;
  }
}
