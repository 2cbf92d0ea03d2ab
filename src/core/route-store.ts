// The routes of the links that are shown: taken from a layout's result, animated, saved and restored.

import { describe } from '../errors.js';
import type { SavedRoute } from '../graph/layout-format.js';
import { toCoordinate } from '../graph/live-objects.js';
import { isPinned } from '../graph/pins.js';
import type { LiveLink, Point } from '../graph/types.js';
import type { Positions } from '../layout/bodies.js';
import type { LayoutInput, LayoutResult } from '../layout/contract.js';
import { LinkPath } from '../route/link-path.js';
import { Spline, splineOfPolyline, type Ends } from '../route/spline.js';
import type { PluginHost } from './contract.js';
import { endsOf, routesFromSaved, routesToSave } from './saved-routes.js';

/** While it changes shape, a route is a spline with this many control points. */
const MORPH_POINTS = 25;

export type Routes = (Spline | undefined)[];

export function readPoint(point: unknown, place: () => string): [number, number] {
  const [x, y] = Array.isArray(point) ? [toCoordinate(point[0]), toCoordinate(point[1])] : [NaN, NaN];
  if (Number.isNaN(x + y)) throw new Error(`${place()} of its result must be [x, y], but is ${describe(point)}.`);
  return [x, y];
}

/** The routes of a result whose nodes stand at `positions`. Throws unless each is usable. */
export function checkRoutes(result: LayoutResult, input: LayoutInput, positions: Positions): Routes {
  const isBezier = result.routeType === 'bezier';
  return Array.from(result.routes ? input.links : [], (_, link) => {
    const route = result.routes![link];
    if (route == null || route.length === 0) return undefined;
    if (!Array.isArray(route) || route.length < 2 || (isBezier && route.length % 3 !== 1)) {
      const expected = isBezier ? 'a first point and three more for each curve' : 'two or more points';
      throw new Error(`routes[${link}] of its result must be a list of ${expected}.`);
    }
    const points: number[] = [];
    for (let i = 0; i < route.length; i++) points.push(...readPoint(route[i], () => `routes[${link}][${i}]`));
    const given = result.labelPositions?.[link];
    const label = given ? readPoint(given, () => `labelPositions[${link}]`) : undefined;
    const ends = endsOf(input, positions, link);
    return new Spline(isBezier ? points : splineOfPolyline(points), ends, label && { x: label[0], y: label[1] });
  });
}

function sample(path: { point(t: number): Point }): number[] {
  const points: number[] = [];
  for (let i = 0; i < MORPH_POINTS; i++) {
    const { x, y } = path.point(i / (MORPH_POINTS - 1));
    points.push(x, y);
  }
  return points;
}

export class RouteStore {
  /** Routes outlive a `Graph`, so that links keep their shape while the next picture is computed. */
  #ofLink = new WeakMap<LiveLink, Spline>();
  /** The column of the present scene. */
  #column?: Routes;
  #hasRoutes = false;

  constructor(private readonly host: PluginHost) {
    host.addStyler({
      links: (style, { graph }) => {
        this.#column = this.#hasRoutes ? graph.links.map((link) => this.#ofLink.get(link)) : undefined;
        style.givenRoutes = this.#column;
        style.routes ??= this.#column;
      },
    });
    // A node that stands where the layout did not put it needs the router, which then loads.
    const stop = host.on('frame', () => {
      if (host.options.layout !== 'layered' || !host.graph.nodes.some(isPinned)) return;
      stop();
      host.setOption('mendsRoutes', true);
    });
  }

  /** `routes` is indexed like the links of the present graph. */
  show(routes: Routes): void {
    const { graph } = this.host;
    if (!routes.length && !this.#hasRoutes) return;
    this.#hasRoutes = routes.length > 0;
    this.#ofLink = new WeakMap();
    routes.forEach((route, i) => route && this.#ofLink.set(graph.links[i], route));
    graph.moves++;
    this.host.restyle();
  }

  /** Starts to change the links' shapes. The result shows them with a share of the way `left`, until that is 0. */
  morph(routes: Routes): (left: number) => void {
    const { graph } = this.host;
    const path = new LinkPath(this.host.scene);
    const shapes = routes.map((route, i) => {
      if (!route) return undefined;
      const from = sample(path.at(i));
      const fromLabel = path.route?.label ?? path.point(0.5);
      return { from, fromEnds: endsOf(graph, graph, i), fromLabel, to: sample(route), route };
    });
    let started = false;
    return (left) => {
      if (!left) return this.show(routes);
      const mix = (from: number, to: number): number => to + (from - to) * left;
      const between = shapes.map((shape) => {
        if (!shape) return undefined;
        const { from, fromEnds, fromLabel, to, route } = shape;
        const label = route.labelCenter;
        return new Spline(
          to.map((value, i) => mix(from[i], value)),
          route.ends.map((value, i) => mix(fromEnds[i], value)) as unknown as Ends,
          label && { x: mix(fromLabel.x, label.x), y: mix(fromLabel.y, label.y) },
        );
      });
      if (started) this.#replace(between);
      else this.show(between);
      started = true;
    };
  }

  save(): SavedRoute[] | undefined {
    if (!this.#hasRoutes) return undefined;
    const { graph } = this.host;
    const routes = graph.links.map((link, i) => this.#ofLink.get(link)?.between(...endsOf(graph, graph, i)));
    return routesToSave(this.host, routes);
  }

  /** The nodes must be in their saved places already. */
  restore(saved?: readonly SavedRoute[]): Routes {
    const routes = routesFromSaved(this.host, saved);
    this.show(routes);
    return routes;
  }

  /** As `show`, without reading the accessors again. */
  #replace(routes: Routes): void {
    const { graph } = this.host;
    routes.forEach((route, i) => {
      if (route) this.#ofLink.set(graph.links[i], route);
      if (this.#column) this.#column[i] = route;
    });
    graph.moves++;
    this.host.repaint();
  }
}
