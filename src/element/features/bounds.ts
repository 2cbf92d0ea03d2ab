import { describe, toGraphError } from '../../errors.js';
import { extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import type { Bodies, Positions } from '../../layout/bodies.js';
import type { Step } from '../../layout/simulation.js';
import { Region } from '../../layout/walls/region.js';
import { readPaths, samePaths, type Path } from '../../layout/walls/shapes.js';
import { bounceOffWalls, Enclosure } from '../../layout/walls/steps.js';
import { Walls } from '../../layout/walls/walls.js';
import { toCss } from '../../render/color-column.js';
import { parseCssColor } from '../../render/css-color.js';
import { drawBounds, drawWalls } from '../../render/regions/draw-walls.js';
import { LayerOrder, type Frame } from '../../render/scene.js';
import type { Context } from '../context.js';
import type { ZoomDetail } from '../events.js';
import type { Changes } from '../option-store.js';
import { Watch } from '../watch.js';
import type { Feature } from './index.js';
import { moveNodes } from './move-nodes.js';

const REHEAT_ALPHA = 0.3;

/** Walls and bounds: they hold the nodes, and are drawn. */
export default class BoundsFeature implements Feature {
  #walls?: Walls;
  #enclosure?: Enclosure;
  #paths: Record<'bounds' | 'walls', readonly Path[]> = { bounds: [], walls: [] };
  /** Whether the bounds follow the view. */
  #isViewport = false;
  #constrain: Step | null = null;
  /** The graph that has been moved into the present bounds as a whole. */
  readonly #gathered = new Watch();
  readonly #checked = new Watch();
  readonly #enforced = new Watch();

  constructor(private readonly context: Context) {
    const { signals, paint, view, host } = context;
    signals.on('frame', () => this.#enforce(true));
    signals.on('before-paint', () => this.#enforce(true));
    signals.on('stop', () => this.#enforce(false));
    host.addEventListener(
      'zoom',
      (event) => (event as CustomEvent<ZoomDetail>).detail.byUser && this.#followView(true),
    );
    view.extents.push((box) => this.#extend(box));
    paint.renderer.addLayer({
      order: LayerOrder.hulls - 1,
      idle: () => !this.#walls && !this.#enclosure,
      draw: (frame) => this.#draw(frame),
    });
  }

  update(changes: Changes): void {
    const { bounds, walls } = this.context.options;
    if (changes.has('walls')) this.#guard(() => this.#setWalls(walls ? readPaths(walls, 'walls') : []));
    if (!changes.has('bounds')) return;
    this.#guard(() => {
      if (bounds !== 'viewport') this.#setBounds(bounds ? readPaths(bounds, 'bounds') : null, true);
      this.#isViewport = bounds === 'viewport';
      this.#followView();
    });
  }

  /** A shape that is not valid leaves the last good one in place. */
  #guard(set: () => void): void {
    try {
      set();
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-shape');
      this.context.problems.error(code, message);
    }
  }

  #setWalls(paths: readonly Path[]): void {
    if (samePaths(paths, this.#paths.walls)) return;
    this.#paths.walls = paths;
    this.#walls = paths.length ? new Walls(paths) : undefined;
    this.#install();
    this.context.layout.reheat(REHEAT_ALPHA);
  }

  #setBounds(paths: readonly Path[] | null, reheats: boolean): void {
    const before = this.#enclosure;
    if (paths ? before && samePaths(paths, this.#paths.bounds) : !before) return;
    this.#enclosure = paths ? new Enclosure(new Region(paths, 'bounds'), before) : undefined;
    this.#paths.bounds = paths ?? [];
    this.#install();
    // The first bounds start the layout only if they move a node, so a restored layout stays as it is.
    if (before && reheats) this.context.layout.reheat(REHEAT_ALPHA);
  }

  #install(): void {
    const { layout, style, options } = this.context;
    const { forces } = layout.engine;
    const [walls, enclosure] = [this.#walls, this.#enclosure];
    let start: Positions | undefined;
    const mark = ({ x, y }: Bodies): unknown => walls && (start = { x: x.slice(), y: y.slice() });
    const pull: Step = (bodies, alpha) => {
      mark(bodies);
      enclosure?.pull(bodies, alpha);
    };
    const constrain: Step = (bodies) => {
      if (walls && start) bounceOffWalls(bodies, start, style.scene.nodes.radius, walls, options.wallElasticity);
      this.#confine(bodies);
      // The passes that part overlapping nodes run no forces.
      mark(bodies);
    };
    const on = !!(walls ?? enclosure);
    this.#gathered.forget();
    this.#constrain = on ? constrain : null;
    forces.setStep('force', 'bounds', on ? pull : null);
    forces.setStep('constraint', 'bounds', null);
    forces.setStep('constraint', 'bounds', this.#constrain);
    forces.setFrame('bounds', null);
    // Centring shifts the whole graph, which would carry it through the walls.
    if (on) forces.setFrame('bounds', { ...(enclosure?.region.center ?? forces.center), recenter: [false, false] });
  }

  /** A pin outside moves inside, or it would take its node out again. */
  #confine(bodies: Bodies): void {
    const { style, layout, options } = this.context;
    const { graph, nodes } = style.scene;
    if (layout.engine.running && options.cooldownTicks && this.#gathered.changed(graph))
      this.#enclosure?.gather(bodies);
    this.#enclosure?.confine(bodies, nodes.radius, (i) => {
      if (!Number.isNaN(bodies.fx[i])) graph.nodes[i].fx = bodies.fx[i] = bodies.x[i];
      if (!Number.isNaN(bodies.fy[i])) graph.nodes[i].fy = bodies.fy[i] = bodies.y[i];
    });
  }

  /** While the view follows the graph, the bounds must not follow the view, so they are the element's size at zoom 1. */
  #followView(byUser = false): void {
    const { viewport, view } = this.context;
    const { width, height } = viewport;
    if (!this.#isViewport || !width || !height) return;
    const padding = this.context.viewport.fitPadding;
    const [x, y] = [width / 2 - padding, height / 2 - padding];
    const { following } = view.camera;
    const { x0, y0, x1, y1 } = following ? { x0: -x, y0: -y, x1: x, y1: y } : viewport.visibleBox();
    const corners = [
      [x0, y0],
      [x1, y1],
    ];
    // A program that fits the view whenever the layout stops would never come to rest if that started it again.
    this.#setBounds(readPaths(corners, 'bounds'), following || byUser);
  }

  /** Ticks confine the nodes as they go. This catches whatever moves them, or the bounds, between runs. */
  #enforce(mayReheat: boolean): void {
    const { context } = this;
    const { layout, style, view, data } = context;
    const { engine } = layout;
    this.#followView();
    // Bounds have the last word, also over a constraint that came later.
    if (this.#constrain && engine.running && engine.forces.physics.constraints?.at(-1) !== this.#constrain)
      this.#install();
    if (!this.#enclosure) return;
    // A node that is written to loses the good start that it is waiting for.
    if (engine.running && (engine.heat.ticks || data.graph.nodes.some((_, i) => engine.awaitsPlace(i)))) return;
    const inputs = (): unknown[] => [this.#enclosure, style.scene, style.scene.graph.moves];
    if (!this.#checked.changed(...inputs())) return;
    const isNew = this.#enforced.changed(this.#enclosure);
    if (moveNodes(context, (bodies) => this.#confine(bodies))) {
      if (isNew && mayReheat && !engine.running) layout.reheat(REHEAT_ALPHA);
      view.fitIfFollowing();
    }
    // Its own moves need no second check.
    this.#checked.changed(...inputs());
  }

  #extend(box: Box): void {
    const { bounds, walls } = this.#paths;
    const showsBounds = !this.#isViewport || this.context.view.camera.following;
    for (const { points } of showsBounds ? [...bounds, ...walls] : walls) {
      for (const { x, y } of points) extendBox(box, x, y);
    }
  }

  #draw(frame: Frame): void {
    const { options, problems } = this.context;
    const { theme } = frame.scene;
    let color = options.wallColor === undefined ? theme.arrow : toCss(options.wallColor, theme);
    if (!color || !parseCssColor(color)) {
      problems.warn(
        'invalid-color',
        `wallColor takes a colour, not ${describe(options.wallColor)}. The default applies.`,
      );
      color = theme.arrow;
    }
    if (this.#enclosure && !this.#isViewport) drawBounds(frame, this.#enclosure.region.rings, color);
    if (this.#walls) drawWalls(frame, this.#walls.paths, color);
  }
}
