import {
  boundsForce,
  Enclosure,
  MIN_RADIUS,
  readPaths,
  Region,
  samePaths,
  Walls,
  type BoundsParams,
  type Path,
} from '../../algorithms.js';
import {
  describe,
  extendBox,
  isPinned,
  LayerOrder,
  parseCssColor,
  toCss,
  toGraphError,
  Watch,
  type Bodies,
  type Box,
  type Changes,
  type Force,
  type ForceFrame,
  type Frame,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type ZoomDetail,
} from '../../plugin.js';
import { drawBounds, drawWalls } from './draw-walls.js';
import type { Options } from './index.js';

const REHEAT_ALPHA = 0.3;

/** Leaves out the user's own objects, which may not be cloneable. */
const cloneable = (paths: readonly Path[]): Path[] => paths.map((path) => ({ ...path, item: null }));

/** Walls and bounds: they hold the nodes, and are drawn. */
class BoundsFeature implements PluginInstance {
  #walls?: Walls;
  #enclosure?: Enclosure;
  #paths: Record<'bounds' | 'walls', readonly Path[]> = { bounds: [], walls: [] };
  /** Whether the bounds follow the view. */
  #isViewport = false;
  #frame?: ForceFrame;
  /** The graph that has been moved into the present bounds as a whole. */
  readonly #gathered = new Watch();
  readonly #checked = new Watch();
  readonly #enforced = new Watch();

  constructor(private readonly host: PluginHost<Options>) {
    host.on('frame', () => this.#enforce(true));
    host.on('beforePaint', () => this.#enforce(true));
    host.on('stop', () => this.#enforce(false));
    const zoomed = (event: Event): unknown =>
      (event as CustomEvent<ZoomDetail>).detail.byUser && this.#followView(true);
    host.element.addEventListener('zoom', zoomed, { signal: host.signal });
    host.addForce(() => this.#force());
    host.addExtent((box) => this.#extend(box));
    host.addLayer({
      order: LayerOrder.hulls - 1,
      idle: () => !this.#walls && !this.#enclosure,
      draw: (frame) => this.#draw(frame),
    });
  }

  update(changes: Changes): void {
    const { bounds, walls } = this.host.options;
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
      this.host.problems.error(code, message);
    }
  }

  #setWalls(paths: readonly Path[]): void {
    if (samePaths(paths, this.#paths.walls)) return;
    this.#paths.walls = cloneable(paths);
    this.#walls = paths.length ? new Walls(paths) : undefined;
    this.#install();
    this.host.layout.reheat(REHEAT_ALPHA);
  }

  #setBounds(paths: readonly Path[] | null, reheats: boolean): void {
    const before = this.#enclosure;
    if (paths ? before && samePaths(paths, this.#paths.bounds) : !before) return;
    this.#enclosure = paths ? new Enclosure(new Region(paths, 'bounds')) : undefined;
    this.#paths.bounds = cloneable(paths ?? []);
    this.#install();
    // The first bounds start the layout only if they move a node, so a restored layout stays as it is.
    if (before && reheats) this.host.layout.reheat(REHEAT_ALPHA);
  }

  #install(): void {
    this.#gathered.reset();
    // Centring shifts the whole graph, which would carry it through the walls.
    this.#frame = { ...(this.#enclosure?.region.center ?? this.host.layout.center), recenter: [false, false] };
  }

  #force(): Force<BoundsParams> | null {
    if (!this.#walls && !this.#enclosure) return null;
    const { scene, options } = this.host;
    const params = { ...this.#paths, radius: scene.nodes.radius, elasticity: options.wallElasticity };
    return { type: boundsForce, params, frame: this.#frame };
  }

  #confine(bodies: Bodies): void {
    const { scene, layout, options } = this.host;
    if (layout.running && options.cooldownTicks && this.#gathered.changed(scene.graph)) this.#enclosure!.gather(bodies);
    this.#enclosure!.confine(bodies, scene.nodes.radius);
  }

  /** Ticks work on copies of the pins, so those of the live nodes are moved inside here. */
  #confinePins(): void {
    const { graph, nodes } = this.host.scene;
    let moved = false;
    for (const node of graph.nodes.filter(isPinned)) {
      const x = +(node.fx ?? node.x);
      const y = +(node.fy ?? node.y);
      const disc = { x, y, vx: 0, vy: 0, radius: Math.max(nodes.radius[node.index], MIN_RADIUS) };
      this.#enclosure!.region.confine(disc);
      if (disc.x === x && disc.y === y) continue;
      if (node.fx != null) node.fx = disc.x;
      if (node.fy != null) node.fy = disc.y;
      moved = true;
    }
    if (moved) this.host.layout.nodesMoved();
  }

  /** While the view follows the graph, the bounds must not follow the view, so they are the element's size at zoom 1. */
  #followView(byUser = false): void {
    const { viewport, view } = this.host;
    const { width, height } = viewport;
    if (!this.#isViewport || !width || !height) return;
    const padding = this.host.viewport.fitPadding;
    const x = width / 2 - padding;
    const y = height / 2 - padding;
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
    const { host } = this;
    const { layout, view } = host;
    this.#followView();
    if (!this.#enclosure) return;
    if (layout.running && layout.ticks) return this.#confinePins();
    // A node that is written to loses the good start that it is waiting for.
    if (layout.running && host.graph.nodes.some((_, i) => layout.awaitsPlace(i))) return;
    const inputs = (): unknown[] => [this.#enclosure, host.scene, host.scene.graph.moves];
    if (!this.#checked.changed(...inputs())) return;
    const isNew = this.#enforced.changed(this.#enclosure);
    if (layout.moveNodes((bodies) => this.#confine(bodies))) {
      if (isNew && mayReheat && !layout.running) layout.reheat(REHEAT_ALPHA);
      view.fitIfFollowing();
    }
    // Its own moves need no second check.
    this.#checked.changed(...inputs());
  }

  #extend(box: Box): void {
    const { bounds, walls } = this.#paths;
    const showsBounds = !this.#isViewport || this.host.view.camera.following;
    for (const { points } of showsBounds ? [...bounds, ...walls] : walls) {
      for (const { x, y } of points) extendBox(box, x, y);
    }
  }

  #draw(frame: Frame): void {
    const { options, problems } = this.host;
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

export default { name: 'bounds', setup: (host) => new BoundsFeature(host) } satisfies Plugin<Options>;
