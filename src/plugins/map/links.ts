// Links fade in as the view comes close: first those that stay near home, and then, faintly, those that cross the map.

import { rgbaText, Watch, type ColorColumn, type Rgba, type Scene } from '../../plugin.js';
import type { Atlas } from './atlas.js';
import { ramp, type Scale } from './scale.js';

/** A link between two regions is near if it is shorter than this many spacings of the nodes. */
const NEAR_SPACINGS = 4;
/** Far links together cover about this share of the screen with ink. Fainter than the first of these opacities, they are left out. */
const [FAR_INK, FAR_OPACITY] = [0.07, [0.05, 0.35]];
/** Opacities are multiples of one over this, so that a slow zoom needs few new styles. */
const STEPS = 50;
/** A fainter link cannot be pointed at. */
const MIN_PICKED = 0.25;

interface Kinds {
  /** By link, 1 where it is visible and near. */
  near: Uint8Array;
  /** Of all far links together, in graph units. */
  farLength: number;
  /** For colour columns that hold each colour twice, the second time for far links. */
  indices: Map<ColorColumn, Uint32Array>;
}

function sortLinks({ scene, spacing }: Atlas): Kinds {
  const { x, y, source, target } = scene.graph;
  const { groupOf } = scene.groupTree;
  const near = scene.links.visible.slice();
  let farLength = 0;
  for (let i = 0; i < source.length; i++) {
    const a = source[i];
    const b = target[i];
    if (!near[i] || groupOf[a] === groupOf[b]) continue;
    const length = Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
    if (length < NEAR_SPACINGS * spacing) continue;
    near[i] = 0;
    farLength += length;
  }
  return { near, farLength, indices: new Map() };
}

export class Links {
  readonly #inputs = new Watch();
  #kinds?: Kinds;
  #last?: { near: number; far: number; scene: Scene };

  /** The scene with its links as faint as they are at a zoom. It is the same object for as long as they stay so. */
  sceneAt(scale: Scale, zoom: number): Scene {
    const { scene } = scale.atlas;
    const [near, far] = this.#opacities(scale, zoom);
    if (!scene.groupTree.groups.length) return scene;
    if (this.#last?.near !== near || this.#last.far !== far)
      this.#last = { near, far, scene: this.#fade(scene, near, far) };
    return this.#last.scene;
  }

  /** Tells whether a link can be seen at a zoom. Undefined while none can. */
  showsAt(scale: Scale, zoom: number): ((link: number) => boolean) | undefined {
    const [near, far] = this.#opacities(scale, zoom);
    return near < MIN_PICKED ? undefined : (link) => far >= MIN_PICKED || !!this.#kinds!.near[link];
  }

  /** Those of near and of far links. */
  #opacities(scale: Scale, zoom: number): number[] {
    const { atlas } = scale;
    if (this.#inputs.changed(atlas, atlas.scene)) this.#kinds = this.#last = undefined;
    const near = scale.links(zoom);
    // They are sorted from afar too, or that would stall the first zoom.
    const { farLength } = (this.#kinds ??= sortLinks(atlas));
    const faint = Math.min(FAR_OPACITY[1], (FAR_INK * (Math.PI / 4) * atlas.diameter ** 2 * zoom) / farLength || 1);
    const far = near * faint * ramp(faint, FAR_OPACITY[0], 2 * FAR_OPACITY[0]);
    return [near, far].map((opacity) => Math.round(STEPS * opacity) / STEPS);
  }

  #fade(scene: Scene, near: number, far: number): Scene {
    const { links } = scene;
    if (!near) return { ...scene, links: { ...links, visible: new Uint8Array(links.visible.length) } };
    const kinds = this.#kinds!;
    const fade = (column: ColorColumn): ColorColumn => {
      const { index, css, inherited, fills } = column;
      if (fills) return column;
      if (far && !kinds.indices.has(column))
        kinds.indices.set(
          column,
          index.map((place, i) => (kinds.near[i] ? place : place + css.length)),
        );
      const rgba = [near, far].flatMap((opacity) =>
        column.rgba.map((color) => color.with(3, color[3] * opacity) as Rgba),
      );
      // Far links fade where they are dense, as the near ones of their colour do.
      const fades = rgba.map((_, place) => place === css.length || !!inherited?.[place % css.length]);
      return {
        index: far ? kinds.indices.get(column)! : index,
        rgba,
        css: rgba.map((color) => rgbaText(color)),
        inherited: fades,
      };
    };
    const arrows = links.arrows && { ...links.arrows, color: fade(links.arrows.color) };
    // The usual fading goes by the length of all links, and would drown the near ones.
    const conventions = { ...scene.conventions, linkOpacity: () => 1 };
    return {
      ...scene,
      conventions,
      links: { ...links, arrows, color: fade(links.color), visible: far ? links.visible : kinds.near },
    };
  }
}
