import { Router, Spline, splineOfPolyline, type Routes } from '../../algorithms.js';
import { isPinned, LinkPath, routesFromSaved, routesToSave, sameLists } from '../../plugin.js';
import type {
  GroupFrame,
  GroupShape,
  LinkRoute,
  Plugin,
  PluginHost,
  PluginInstance,
  SavedLayout,
  Scene,
} from '../../plugin.js';
import type { Options } from './index.js';
import { Planner, type Picture } from './planner.js';
import { readAsked, type Asked } from './read-links.js';

/** The steps that searches may take for one frame while nodes move. */
const FRAME_WORK = 350;
/** While the simulation moves a graph with more links than this, they are only sketched, or beyond that straight. */
const [MAX_LIVE_LINKS, MAX_SKETCHED_LINKS] = [120, 600];

function shapeOf({ box, title }: GroupFrame): GroupShape {
  return { box, title, isBox: true, contains: (x, y) => x >= box.x0 && x <= box.x1 && y >= box.y0 && y <= box.y1 };
}

const isTooLarge = ({ graph }: Scene): boolean =>
  graph.nodeCount > Router.limits.nodes || graph.links.length > Router.limits.links;

/** Routes the links when something first asks for them after a change. */
class Routing implements PluginInstance {
  #router = new Router();
  #asked!: Asked;
  #planner?: Planner;
  /** By link, what it shows in place of the layout's route. Null is a plain line. */
  #shown: (LinkRoute | undefined | null)[] = [];
  /** What those were made for. This is compared for each link that is drawn, which a `Watch` would slow. */
  #made?: { scene: Scene; moves: number; isRunning: boolean; isHeld: boolean };
  /** The routes of `setLayout()`, until a layout has its own. */
  #restored = new WeakMap<object, LinkRoute>();
  readonly #saved = new WeakSet<LinkRoute>();
  /** Whether the routes were made for passing positions or sizes, so that they must leave no trace in the final ones. */
  #isProvisional = false;
  #isSimulating = false;
  #isGliding = false;
  /** The positions of the last update. */
  #last?: Pick<Picture, 'x' | 'y'>;

  constructor(private readonly host: PluginHost<Options>) {
    host.addStyler({
      links: (style, input) => {
        this.#asked = readAsked(input);
        const { graph } = input;
        // A route in the scene is only ever read through `between`.
        style.routes = graph.links.map((_, link) => {
          const between = (...places: Parameters<LinkRoute['between']>): LinkRoute | undefined => {
            const own = graph === host.graph ? this.#sync()[link] : undefined;
            return own === undefined ? style.givenRoutes?.[link]?.between(...places) : (own ?? undefined);
          };
          return { between } as LinkRoute;
        });
      },
    });
    host.on('graph', ({ restructured, reindexed }) => {
      if (reindexed) this.#isGliding = false;
      if (restructured && !this.#hasDriver) this.#router = new Router();
    });
    host.on('frame', () => this.#catchUp());
    host.on('stop', () => {
      this.#isGliding = false;
      this.#catchUp();
    });
    host.on('save', (saved) => this.#save(saved));
    host.on('restore', (saved) => this.#restore(saved));
    host.provide('glideRoutes', (to, routes, frames) =>
      this.#glide({ ...to, routes, groupShape: (group) => frames && shapeOf(frames[group]) }),
    );
    host.waitWhile(() => !this.#router.isDone && host.stage.visible, 'motion');
  }

  update(changes: ReadonlySet<string>): void {
    if (!changes.has('linkRouting') && !changes.has('layout')) return;
    this.#router = new Router();
    this.#isGliding = false;
    if (this.#planner) this.#restored = new WeakMap();
  }

  get #hasDriver(): boolean {
    const { selected } = this.host.layout;
    return !!selected && !selected.force;
  }

  /** Whether there is work left, though nothing has moved. */
  get #isBehind(): boolean {
    const { layout, loading, pointer } = this.host;
    if (!this.#router.isDone) return true;
    return !layout.running && (this.#isProvisional ? !loading : !this.#router.isTidy && !pointer.moving);
  }

  /** A picture at rest is routed even if nothing draws it, so that its warnings come. */
  #catchUp(): void {
    const { layout, loading } = this.host;
    const isBehind = !this.#isGliding && this.#isBehind;
    if (isBehind) this.#refresh();
    if (isBehind || !(layout.running || loading)) this.#sync();
  }

  #refresh(): void {
    this.host.graph.moves++;
    this.host.repaint();
  }

  /** Right-angled routes are saved with sharp corners, which the router takes back as they are. */
  #save(saved: SavedLayout): void {
    const { scene, options } = this.host;
    if (options.linkRouting === 'straight') return;
    const shown = this.#sync() as ((Spline & LinkRoute) | undefined)[];
    if (!shown.some(Boolean)) return;
    const { x, y, source, target, links } = scene.graph;
    const routes = links.map((_, link) => {
      const [own, from, to] = [shown[link], source[link], target[link]];
      if (own?.corners) return new Spline(splineOfPolyline(own.corners), own.ends, own.labelCenter);
      return own ?? (scene.links.givenRoutes?.[link]?.between(x[from], y[from], x[to], y[to]) as Spline | undefined);
    });
    saved.linkRoutes = routesToSave(this.host, routes);
  }

  #restore({ linkRoutes }: SavedLayout): void {
    const { host } = this;
    this.#restored = new WeakMap();
    // The layout runner restores those of its own pictures.
    const routes = this.#hasDriver ? (host.scene.links.givenRoutes ?? []) : routesFromSaved(host, linkRoutes);
    routes.forEach((route, i) => {
      if (route) this.#saved.add(route);
      if (route && !this.#hasDriver) this.#restored.set(host.graph.links[i], route);
    });
    this.#isProvisional = true;
    this.#isGliding = false;
    this.#refresh();
  }

  #planOf(scene: Scene, picture: Omit<Picture, 'saved'>): Routes.Plan {
    if (this.#planner?.scene !== scene) this.#planner = new Planner(this.host, scene, this.#asked);
    return this.#planner.planOf({ ...picture, saved: this.#saved });
  }

  #sync(): (LinkRoute | undefined | null)[] {
    const { scene, layout, pointer } = this.host;
    const made = this.#made;
    const { moves } = scene.graph;
    const isAlike = made?.scene === scene && made.isRunning === layout.running && made.isHeld === pointer.moving;
    if (this.#isGliding || (isAlike && made.moves === moves)) return this.#shown;
    this.#made = { scene, moves, isRunning: layout.running, isHeld: pointer.moving };
    // The simulation ticks on while pins hold all nodes still.
    const { x, y } = scene.graph;
    const isIdle = isAlike && layout.running && !this.#hasDriver && this.#router.isDone;
    if (!isIdle || !this.#last || !sameLists([x, y], [this.#last.x, this.#last.y])) this.#route(scene);
    return this.#shown;
  }

  #route(scene: Scene): void {
    const { host } = this;
    const { graph, links } = scene;
    const { layout, stage } = host;
    this.#shown = [];
    const size = `Links are routed among up to ${Router.limits.nodes} nodes and ${Router.limits.links} links, but this graph has ${graph.nodeCount} and ${graph.links.length}`;
    if (isTooLarge(scene)) {
      this.#isSimulating = false;
      return this.#fallBack(size);
    }

    const { x, y } = this.#last ?? { x: [], y: [] };
    const drifts = (): boolean =>
      graph.nodes.some((node, i) => !isPinned(node) && (x[i] !== graph.x[i] || y[i] !== graph.y[i]));
    this.#isSimulating = layout.running && !this.#hasDriver && (this.#isSimulating || drifts());
    this.#last = { x: graph.x.slice(), y: graph.y.slice() };
    const isPassing = this.#isSimulating || layout.warmingUp;
    if (isPassing) this.#restored = new WeakMap();
    if (isPassing && graph.links.length > MAX_SKETCHED_LINKS) {
      this.#isProvisional = true;
      this.#router = new Router();
      return;
    }
    // While a layout works on its next picture, its routes are those of the last, or of a glide that was cut short.
    const isBetween = this.#hasDriver && layout.running;
    const given = isBetween && host.options.linkRouting === 'orthogonal' ? [] : links.givenRoutes;
    const routes = given ?? graph.links.map((link) => this.#restored.get(link));
    const plan = this.#planOf(scene, {
      x: graph.x,
      y: graph.y,
      routes,
      groupShape: (group) => links.groupShape?.(group),
    });
    const isSketch = isPassing && (layout.warmingUp || !stage.visible || graph.links.length > MAX_LIVE_LINKS);
    if (isSketch || !plan.wishes.some(Boolean) || (this.#isProvisional && !isPassing)) this.#router = new Router();
    const isMoving = isPassing || isBetween || host.pointer.moving;
    this.#isProvisional = isPassing || (host.loading && !isMoving);
    if (isSketch || !plan.wishes.some(Boolean))
      this.#shown = plan.wishes.map((wish) => wish && Router.sketch(plan, wish));
    else this.#follow(plan, isMoving && stage.visible ? FRAME_WORK : Infinity);
  }

  #follow(plan: Routes.Plan, budget: number): void {
    const router = this.#router;
    router.update(plan, budget);
    if (router.problem) return this.#fallBack(router.problem);
    const { x, y, source, target } = this.host.graph;
    const restored = ({ id, link }: Routes.Wish): LinkRoute | undefined =>
      this.#restored.get(id)?.between(x[source[link]], y[source[link]], x[target[link]], y[target[link]]);
    this.#shown = plan.wishes.map((wish) => wish && (router.courseOf(wish.id) ?? restored(wish)));
    if (!router.isDone) this.host.requestFrame();
  }

  /** A layout's own curves stay, where those were asked for. */
  #fallBack(problem: string): void {
    const { options, scene, problems } = this.host;
    const { source, target } = scene.graph;
    const keepsCurves = !!scene.links.givenRoutes && (options.linkRouting ?? 'curved') === 'curved';
    this.#shown = keepsCurves ? [] : Array.from(source, (node, link) => (node === target[link] ? undefined : null));
    const losesPorts = options.linkSourcePort || options.linkTargetPort || options.linkBends;
    if ((keepsCurves || options.linkRouting === 'straight') && !losesPorts) return;
    if (this.#isSimulating) return;
    problems.warn(
      'routing-too-large',
      `${problem}. They are ${keepsCurves ? 'drawn without their ports' : 'straight'} instead.`,
    );
  }

  /** Routes the picture at the end of a glide now, so that the links can move there with their nodes. */
  #glide(goal: Omit<Picture, 'saved'>): (left: number) => void {
    const { scene } = this.host;
    const { graph } = scene;
    if (isTooLarge(scene)) return () => {};
    const starts = graph.links.map((_, link) => {
      const path = new LinkPath(scene).at(link);
      return path.route ?? (path as unknown as LinkRoute);
    });
    const plan = this.#planOf(scene, goal);
    this.#isProvisional = false;
    this.#follow(plan, Infinity);
    const fallBacks = this.#shown;
    const glides = plan.wishes.map((wish, link) => {
      const course = wish && this.#router.courseOf(wish.id);
      return course && Router.glide(starts[link], course, wish, plan.unit);
    });
    const show = (left: number): void => {
      this.#isGliding = left > 0;
      this.#shown = glides.map((glide, link) => glide?.(left) ?? fallBacks[link]);
      this.#made = undefined;
    };
    show(1);
    return show;
  }
}

export default { name: 'routing', setup: (host) => new Routing(host) } satisfies Plugin<Options>;
