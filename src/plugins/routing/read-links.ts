// What the links of a scene ask of their routes, wherever the nodes stand.

import type { Routes } from '../../algorithms.js';
import { extentOf, hasField, Tally, toCoordinate, type Reporter, type Scene, type StyleInput } from '../../plugin.js';
import { readPort, type NodePort } from './ports.js';

type Pair = Routes.Pair;

/** The values of the accessors, by link. */
export interface Asked {
  ports: [source: unknown[], target: unknown[]];
  /** By end, a string that names no field of the links, and so may be the port of all. */
  constants: (string | undefined)[];
  bends: (Pair[] | undefined)[];
}

export interface LinkNeeds {
  ends: (Pick<Routes.End, 'run' | 'width' | 'hasMarker' | 'text' | 'trunk' | 'slot'> & { port?: NodePort })[];
  lane: number;
}

/** The width of an arrow, as a share of its length. */
const ARROW_WIDTH = 0.625;
/** The least space between links that meet one row, in CSS pixels. */
const ROW_GAP = 5;
/** A parent with more children than this leads to them on a trunk, even where the tree has no more levels. */
const MAX_FAN = 8;
/** The size of the largest point that is a junction, in CSS pixels. */
const JUNCTION = 6;

function readBends(value: unknown, link: number, invalid: Tally): Pair[] | undefined {
  if (value == null) return undefined;
  const pointOf = (point: Pair & { x?: number; y?: number }): Pair => [
    toCoordinate(point?.x ?? point?.[0]),
    toCoordinate(point?.y ?? point?.[1]),
  ];
  const points = Array.isArray(value) ? Array.from(value, pointOf) : undefined;
  if (points?.every(([x, y]) => !Number.isNaN(x + y))) return points.length ? points : undefined;
  invalid.add(`links[${link}]`, value);
}

export function readAsked({ columns: { links }, options, reporter }: StyleInput): Asked {
  const valuesOf = (name: string): unknown[] => (options[name] == null ? [] : links.values(name, options[name]));
  const invalid = new Tally();
  const bends = valuesOf('linkBends').map((value, link) => readBends(value, link, invalid));
  invalid.report(reporter, 'invalid-bends', 'Values of linkBends that are no list of points [x, y] are ignored');
  const constants = [options.linkSourcePort, options.linkTargetPort].map((accessor) =>
    typeof accessor === 'string' && !hasField(links.items, accessor) ? accessor : undefined,
  );
  return { ports: [valuesOf('linkSourcePort'), valuesOf('linkTargetPort')], constants, bends };
}

function groupBy(links: number[], keyOf: (link: number) => unknown): number[][] {
  const groups = new Map<unknown, number[]>();
  for (const link of links) {
    const key = keyOf(link);
    if (key !== undefined && !groups.get(key)?.push(link)) groups.set(key, [link]);
  }
  return [...groups.values()];
}

/** Links on one line must look alike. */
const lookOf = ({ links }: Scene, link: number): string =>
  `${links.color.index[link]} ${links.width[link]} ${links.dash?.[link]}`;

/** Gives a trunk to the links from each parent of a tree, unless that would hide a label or a marker. */
function findTrunks(scene: Scene, needs: LinkNeeds[], shown: number[], hasLabel: (link: number) => boolean): void {
  const { source, target, nodeCount } = scene.graph;
  const parents = new Uint32Array(nodeCount);
  for (const link of shown) parents[target[link]]++;
  const fans = groupBy(shown, (link) => source[link]);
  const isForest = shown.filter((link) => parents[target[link]] > 1).length <= shown.length / 10;
  const hasLevels = fans.some(([link]) => parents[source[link]]);
  for (const fan of fans) {
    const plain = fan.filter((link) => {
      const [{ run, text, port }] = needs[link].ends;
      return parents[target[link]] === 1 && source[link] !== target[link] && !run && !text && !port && !hasLabel(link);
    });
    if (!isForest || plain.length < 2 || !(hasLevels || plain.length > MAX_FAN)) continue;
    for (const link of plain) needs[link].ends[0].trunk = lookOf(scene, link);
  }
}

/** A point that is too small for links to meet it side by side is a junction. Those that look alike share their lines. */
function joinAtPoints(scene: Scene, needs: LinkNeeds[], shown: number[], unit: number): void {
  const { graph, nodes, groupTree } = scene;
  for (const link of nodes.look ? shown : []) {
    const ends = [graph.source[link], graph.target[link]];
    ends.forEach((node, end) => {
      const own = needs[link].ends[end];
      const isPoint = !groupTree.isAnchor[node] && 2 * Math.max(...extentOf(nodes, node)) <= JUNCTION * unit;
      if (isPoint && ends[0] !== ends[1] && !needs[link].lane && !own.text)
        own.trunk = `${lookOf(scene, link)} ${own.run}`;
    });
  }
}

/** Where a row is too low for its links to stand side by side, those with the same marker join before it. */
function joinAtRows(scene: Scene, needs: LinkNeeds[], shown: number[], unit: number): void {
  [scene.graph.source, scene.graph.target].forEach((nodes, end) => {
    const endOf = (link: number): LinkNeeds['ends'][0] => needs[link].ends[end];
    for (const links of groupBy(shown, (link) => endOf(link).port?.box && `${nodes[link]} ${endOf(link).port!.name}`)) {
      const { port, width } = endOf(links[0]);
      const kindOf = (link: number): string => `${port!.name} ${endOf(link).run} ${endOf(link).width}`;
      const isCrowded = links.length * Math.max(width, ROW_GAP * unit) > port!.box!.y1 - port!.box!.y0;
      groupBy(links, kindOf).forEach((alike, i, kinds) => {
        for (const link of alike) {
          endOf(link).slot = kinds.length > 1 ? (2 * i) / (kinds.length - 1) - 1 : 0;
          if (isCrowded) endOf(link).trunk = kindOf(link);
        }
      });
    }
  });
}

/** By link. Those that are not shown have holes. */
export function readNeeds(
  scene: Scene,
  asked: Asked,
  unit: number,
  hasLabel: (link: number) => boolean,
  reporter: Reporter,
): LinkNeeds[] {
  const { graph, nodes, links } = scene;
  const { source, target } = graph;
  const shown = [...links.visible.keys()].filter((link) => links.visible[link]);
  const unknown = new Tally();
  const needs: LinkNeeds[] = [];
  const constants = asked.constants.map((name, end) =>
    name && (end ? target : source).some((node) => readPort(name, nodes.look, node)) ? name : undefined,
  );
  for (const link of shown) {
    const ends = ([0, 1] as const).map((end) => {
      const [name, node] = [constants[end] ?? asked.ports[end][link], (end ? target : source)[link]];
      const port = name == null || name === '' ? undefined : readPort(String(name), nodes.look, node);
      // A collapsed group stands in for a node, and has none of its rows.
      if (port === null && !graph.nodes[node].members)
        unknown.add(`the ${end ? 'target' : 'source'} port of links[${link}]`, name);
      const { length, position } = links.arrows ?? {};
      const arrow = length && position![link] === end ? length[link] : 0;
      const [run, width] = links.ends?.markerSize(link, end) ?? [0, 0];
      const text = links.ends?.textSize(link, end);
      return {
        port: port ?? undefined,
        run: Math.max(run, arrow),
        width: Math.max(width, ARROW_WIDTH * arrow),
        hasMarker: run > 0,
        text: text?.[0] ? text : undefined,
      };
    });
    needs[link] = { ends, lane: 0 };
  }
  unknown.report(reporter, 'unknown-port', 'Links are drawn without the ports that their nodes do not have');
  const pairOf = (link: number): string =>
    String([source[link], target[link]].map((node, end) => `${node} ${needs[link].ends[end].port?.name}`).sort());
  for (const bundle of groupBy(shown, pairOf)) {
    bundle.forEach((link, i) => {
      const way = Math.sign(target[link] - source[link]);
      needs[link].lane = way ? way * (i - (bundle.length - 1) / 2) + 0 : i;
    });
  }
  findTrunks(scene, needs, shown, hasLabel);
  joinAtPoints(scene, needs, shown, unit);
  joinAtRows(scene, needs, shown, unit);
  return needs;
}
