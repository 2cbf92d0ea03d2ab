import {
  colorsAreForced,
  forEachLine,
  isPainting,
  LayerOrder,
  legibleOn,
  mixColors,
  overlap,
  parseCssColor,
  prefersReducedMotion,
  rgbaText,
  useScreenCoordinates,
  Watch,
  type Frame,
  type NodeId,
  type PluginHost,
  type Point,
  type Viewport,
} from '../../plugin.js';
import type { MapState } from './state.js';
import { boxOf, NamePlaces, type Name } from './name-places.js';

const FADE_MS = 200;
/** A name is a target of at least this height, in CSS pixels. */
const MIN_TARGET = 24;
/** The opacity that names keep while something is highlighted. */
const DIMMED = 0.6;

/** Draws the regions' names, and finds them under the pointer. */
export class Names {
  /** The group whose name is under the pointer. */
  hovered?: number;
  #places!: NamePlaces;
  readonly #inputs = new Watch();
  /** By region, the name on screen, and how far it has faded in. */
  #shown = new Map<NodeId, { name: Name; opacity: number }>();
  #time = 0;
  #fading = false;

  constructor(
    private readonly host: PluginHost,
    private readonly state: MapState,
  ) {
    host.addLayer({
      order: LayerOrder.labels + 1,
      occupies: ({ viewport }) => this.#in(viewport).map((name) => boxOf(name, viewport, state.scale)),
      draw: (frame) => this.#draw(frame),
    });
    host.on('graph', ({ replaced }) => replaced && this.#shown.clear());
    host.waitWhile(() => this.#fading && isPainting(host), 'motion');
  }

  /** The group whose name is at a point in CSS pixels. */
  at({ x, y }: Point): number | undefined {
    const { viewport } = this.host;
    return this.#in(viewport).find((name) => {
      const { x0, y0, x1, y1 } = boxOf(name, viewport, this.state.scale);
      return x > x0 && x < x1 && Math.abs(2 * y - y0 - y1) < Math.max(y1 - y0, MIN_TARGET);
    })?.group;
  }

  #in(viewport: Viewport): Name[] {
    const { scale } = this.state;
    const { groupTree, theme } = scale.atlas.scene;
    const { measure } = this.host;
    // It is another object once a web font has come.
    const fonts = measure.keep('map', theme.fontFamily, () => ({}));
    if (this.#inputs.changed(scale, groupTree, fonts))
      this.#places = new NamePlaces(scale, measure.ruler, theme.fontFamily);
    const near = viewport.visibleBox(100);
    return this.#places.at(viewport.k, (group) => !!scale.atlas.of(group) && overlap(scale.atlas.of(group)!.box, near));
  }

  /** Moves each name's opacity towards what the zoom asks for. */
  #fade(names: Name[], time: number): void {
    const { groups } = this.state.scale.atlas.scene.groupTree;
    const step =
      prefersReducedMotion() || !this.#shown.size
        ? 1
        : Math.min(time - this.#time, this.#fading ? Infinity : 16) / FADE_MS;
    const shown = new Map(
      names.map((name) => {
        const { id } = groups[name.group];
        return [id, { name, opacity: Math.min(1, (this.#shown.get(id)?.opacity ?? 0) + step) }];
      }),
    );
    for (const [id, { name, opacity }] of this.#shown) {
      if (!shown.has(id) && opacity > step && groups[name.group]?.id === id)
        shown.set(id, { name, opacity: opacity - step });
    }
    this.#fading = shown.size > names.length || [...shown.values()].some(({ opacity }) => opacity < 1);
    [this.#shown, this.#time] = [shown, time];
  }

  /** Returns whether it needs another frame. */
  #draw(frame: Frame): boolean {
    const { ctx, scene, viewport, exporting } = frame;
    const names = this.#in(viewport);
    const panels = this.host.use('panelBoxes')?.() ?? [];
    const isClear = (name: Name): boolean =>
      !panels.some((panel) => overlap(panel, boxOf(name, viewport, this.state.scale)));
    if (!exporting) this.#fade(names.filter(isClear), frame.time);
    const { scale } = this.state;
    const colors = this.state.colors.of(scene);
    const [background, text] = [scene.theme.background, scene.theme.text].map((css) => parseCssColor(css)!);
    const view = { x0: 0, y0: 0, x1: viewport.width, y1: viewport.height };
    const alpha = ctx.globalAlpha * Math.max(DIMMED, this.host.painter.stillOpacity);
    useScreenCoordinates(frame);
    Object.assign(ctx, { textAlign: 'center', textBaseline: 'alphabetic', lineJoin: 'round' });
    for (const { name, opacity } of exporting ? names.map((name) => ({ name, opacity: 1 })) : this.#shown.values()) {
      const box = boxOf(name, viewport, scale);
      const color = colors[name.group];
      if (!overlap(box, view) || !color) continue;
      const halo = mixColors(background, color, 0.1);
      const ink = colorsAreForced()
        ? text
        : legibleOn(mixColors(color, text, scene.theme.dark ? 0.7 : 0.6), halo, text, 4.5);
      const [x, y] = [(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2];
      const size = Math.round(2 * name.size * scale.names(viewport.k)) / 2;
      Object.assign(ctx, {
        font: `${name.style} ${size}px ${scene.theme.fontFamily}`,
        lineWidth: 2 + size / 7,
        globalAlpha: alpha * opacity,
      });
      ctx.strokeStyle = rgbaText(halo, 0.9);
      ctx.fillStyle = rgbaText(ink, 1);
      forEachLine(name.block, size, (line, baseline) => ctx.strokeText(line, x, y + baseline));
      forEachLine(name.block, size, (line, baseline) => ctx.fillText(line, x, y + baseline));
      if (!exporting && name.group === this.hovered) ctx.fillRect(box.x0, box.y1, box.x1 - box.x0, 1.5);
    }
    return !exporting && this.#fading;
  }
}
