import type { LiveLink } from '../../graph/types.js';
import { fillOf } from '../../style/color-column.js';
import { LinkPath } from '../../route/link-path.js';
import { LayerOrder, type Frame, type Layer, type Scene } from '../../style/scene.js';
import { forEachVisible } from './subset.js';

/** Speeds are given for each frame of a 60 Hz screen, and hold on any other. */
const FRAME_MS = 1000 / 60;
/** After a longer gap, such as a pause, particles go on from where they were. */
const LONGEST_STEP_MS = 250;

export class ParticleLayer implements Layer {
  readonly order = LayerOrder.particles;
  /** How far each link's stream has travelled, in link lengths. */
  readonly #phases = new WeakMap<LiveLink, number>();
  #emitted: { link: LiveLink; travelled: number }[] = [];
  #lastTime?: number;
  #used = false;

  emit(link: LiveLink): void {
    this.#emitted.push({ link, travelled: 0 });
  }

  /** Once used it stays in use, so that particles which come and go do not invalidate the cached bitmap. */
  idle({ links }: Scene): boolean {
    return !(this.#used ||= links.hasParticles || this.#emitted.length > 0);
  }

  draw(frame: Frame): boolean {
    const { graph, links } = frame.scene;
    const frames = frame.exporting
      ? 0
      : Math.min(frame.time - (this.#lastTime ?? frame.time), LONGEST_STEP_MS) / FRAME_MS;
    if (!frame.exporting) this.#lastTime = undefined;
    if (!links.hasParticles && !this.#emitted.length) return false;
    const { count, speed, offset, width, paint } = links.particles();
    const path = new LinkPath(frame.scene);
    const box = frame.viewport.visibleBox();
    let moving = false;

    forEachVisible(links.visible, undefined, (i) => {
      const particles = Math.ceil(Math.abs(count[i]));
      if (!particles) return;
      const phase = ((this.#phases.get(graph.links[i]) ?? 0) + speed[i] * frames) % 1;
      this.#phases.set(graph.links[i], phase);
      moving ||= speed[i] !== 0;
      if (!paint && !path.at(i).mayTouch(box, width[i] / Math.sqrt(frame.viewport.k))) return;
      for (let n = 0; n < particles; n++)
        drawParticle(frame, path.at(i), (((phase + (n + offset[i]) / particles) % 1) + 1) % 1);
    });

    this.#emitted = this.#emitted.filter((particle) => {
      const i = particle.link.index;
      if (!graph.hasLink(particle.link) || !speed[i]) return false;
      const travelled = (particle.travelled += Math.abs(speed[i]) * frames);
      if (travelled < 1 && links.visible[i]) drawParticle(frame, path.at(i), speed[i] < 0 ? 1 - travelled : travelled);
      return travelled < 1;
    });

    moving ||= this.#emitted.length > 0;
    if (moving && !frame.exporting) this.#lastTime = frame.time;
    return moving;
  }
}

function drawParticle({ ctx, scene, viewport }: Frame, path: LinkPath, t: number): void {
  const { width, color, paint } = scene.links.particles();
  const { x, y } = path.point(t);
  ctx.fillStyle = fillOf(color, path.link);
  if (paint) {
    scene.conventions.enterPainter(ctx);
    paint(x, y, scene.graph.links[path.link], ctx, viewport.k);
    scene.conventions.leavePainter(ctx);
    return;
  }
  ctx.beginPath();
  // Between the links, which keep their width at any zoom, and the nodes, which grow with it.
  ctx.arc(x, y, width[path.link] / 2 / Math.sqrt(viewport.k), 0, 2 * Math.PI);
  ctx.fill();
}
