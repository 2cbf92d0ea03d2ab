// Shows what a mixed whole holds: a collapsed group as a pie of its members' colours, a merged link in stripes of them.

import {
  cachedFor,
  drawArrows,
  drawLinks,
  drawNodes,
  LayerOrder,
  parseCssColor,
  type Frame,
  type LinkStyle,
  type NodeStyle,
  type PluginHost,
  type Scene,
  type StyleInput,
} from '../../plugin.js';
import { colorMixed, type Kind, type Mix } from './mixed-colors.js';

/** In graph units. */
const STRIPE_LENGTH = 4;
const MAX_STRIPES = 6;
/** As shares of a disc's radius, and of the way to another shape's edge. The node's own colour shows around the pie. */
const PIE_IN_DISC = 0.9;
const PIE_IN_SHAPE = 0.5;
/** As shares of the node's size. */
const BAR_WIDTH = 0.7;
const BAR_HEIGHT = 0.16;

type Share = [css: string, count: number];

/** The nth stripe of each link that has so many, as dashed links. */
interface Stripes {
  scene: Scene;
  links: number[];
}

function drawPie({ ctx, scene }: Frame, node: number, shares: readonly Share[]): void {
  const { radius, look } = scene.nodes;
  const [x, y] = [scene.graph.x[node], scene.graph.y[node]];
  const size = look ? PIE_IN_SHAPE * Math.min(...look.extent(node)) : PIE_IN_DISC * radius[node];
  const total = shares.reduce((sum, [, count]) => sum + count, 0);
  let angle = -Math.PI / 2;
  for (const [css, count] of shares) {
    const end = angle + (2 * Math.PI * count) / total;
    ctx.fillStyle = css;
    ctx.beginPath();
    ctx.moveTo(x, y);
    ctx.arc(x, y, size, angle, end);
    ctx.fill();
    angle = end;
  }
}

/** For a node whose content a pie would cover. It lies on the lower edge. */
function drawBar({ ctx, scene }: Frame, node: number, shares: readonly Share[]): void {
  const [halfWidth, halfHeight] = scene.nodes.look!.extent(node);
  const total = shares.reduce((sum, [, count]) => sum + count, 0);
  const width = 2 * halfWidth * BAR_WIDTH;
  const height = 2 * Math.min(halfWidth, halfHeight) * BAR_HEIGHT;
  let x = scene.graph.x[node] - width / 2;
  for (const [css, count] of shares) {
    ctx.fillStyle = css;
    ctx.beginPath();
    ctx.rect(x, scene.graph.y[node] + halfHeight - height, (width * count) / total, height);
    ctx.fill();
    x += (width * count) / total;
  }
}

export class MixedMarks {
  readonly #mixes = new WeakMap<NodeStyle | LinkStyle, Map<number, Mix>>();
  readonly #pies = cachedFor((scene: Scene) => new Map(this.#sharesIn(scene, 'node')));
  readonly #stripes = cachedFor((scene: Scene) => this.#findStripes(scene));

  constructor(private readonly host: PluginHost) {
    const style = (kind: Kind) => (items: NodeStyle | LinkStyle, input: StyleInput) => {
      if (input.groupTree.groups.some(({ hidden }) => hidden)) this.#mixes.set(items, colorMixed(kind, items, input));
    };
    host.addStyler({ nodes: style('node'), links: style('link') });
    const hasNoPies = (scene: Scene): boolean => !this.#pies(scene).size;
    const hasNoStripes = (scene: Scene): boolean => !this.#stripes(scene).length;
    host.addLayer({
      order: LayerOrder.links + 1,
      still: true,
      idle: hasNoStripes,
      draw: (frame) => this.#drawStripes(frame, () => true),
    });
    host.addLayer({
      order: LayerOrder.nodes + 1,
      still: true,
      idle: hasNoPies,
      draw: (frame) => this.#drawPies(frame, () => true),
    });
    host.addLayer({
      order: LayerOrder.highlight + 1,
      idle: (scene) => hasNoPies(scene) && hasNoStripes(scene),
      draw: (frame) => this.#drawHighlighted(frame),
    });
  }

  /** By item, the colours of the members that the legend does not hide, the commonest first. */
  #sharesIn(scene: Scene, kind: Kind): [item: number, shares: Share[]][] {
    const style = scene[`${kind}s`];
    const isHidden = this.host.use('hiddenByLegend');
    const mixes = [...(this.#mixes.get(style) ?? [])];
    return mixes
      .filter(([item]) => style.visible[item] && !['replace', 'after'].includes(style.custom?.modes[item] as string))
      .map(([item, mix]) => {
        const counts = new Map<string, number>();
        for (const [member, css] of mix) if (!isHidden?.(kind, member)) counts.set(css, (counts.get(css) ?? 0) + 1);
        // With no colours to show, a node is hollow and a link is dashed.
        if (!counts.size) counts.set(scene.theme.background, 1);
        return [item, [...counts].sort((a, b) => b[1] - a[1])];
      });
  }

  #findStripes(scene: Scene): Stripes[] {
    const all: Stripes[] = [];
    for (const [link, shares] of this.#sharesIn(scene, 'link')) {
      if (scene.links.dash?.[link]) continue;
      const shown = shares.slice(0, MAX_STRIPES);
      // The link's own colour stands for those that get no stripe, and keeps a single colour from filling it.
      const period = shown.length + +(shares.length === 1 || shares.length > MAX_STRIPES);
      shown.forEach(([css], n) => {
        if (!all[n]) {
          const color = { index: new Uint32Array(scene.graph.links.length), css: [], rgba: [] };
          all[n] = { scene: { ...scene, links: { ...scene.links, color, dash: [], custom: null } }, links: [] };
        }
        const { color, dash } = all[n].scene.links;
        color.index[link] = color.css.push(css) - 1;
        color.rgba.push(parseCssColor(css)!);
        dash![link] = [0, n, 1, period - n - 1].map((length) => length * STRIPE_LENGTH);
        all[n].links.push(link);
      });
    }
    return all;
  }

  #drawStripes(frame: Frame, isWanted: (link: number) => boolean): void {
    for (const { scene, links } of this.#stripes(frame.scene)) drawLinks({ ...frame, scene }, links.filter(isWanted));
  }

  #drawPies(frame: Frame, isWanted: (node: number) => boolean): void {
    const { look } = frame.scene.nodes;
    const mayHoldImage = !!(this.host.options as { nodeImage?: unknown }).nodeImage;
    for (const [node, shares] of this.#pies(frame.scene)) {
      if (!isWanted(node)) continue;
      if (look && (mayHoldImage || look.holdsText?.(node))) drawBar(frame, node, shares);
      else drawPie(frame, node, shares);
    }
  }

  /** What stands out has been drawn again, over its marks. */
  #drawHighlighted(frame: Frame): void {
    const { lasting, passing } = this.host.use('emphasis')?.(frame) ?? {};
    const standsOut = (items: 'nodes' | 'links') => (i: number) =>
      !!(lasting?.[items].has(i) || passing?.[items].has(i));
    const { source, target } = frame.scene.graph;
    const links = this.#stripes(frame.scene)[0]?.links.filter(standsOut('links')) ?? [];
    this.#drawStripes(frame, standsOut('links'));
    // Links run on under their arrows and their nodes.
    drawArrows(frame, links);
    drawNodes(frame, [...new Set(links.flatMap((link) => [source[link], target[link]]))].filter(standsOut('nodes')));
    this.#drawPies(frame, standsOut('nodes'));
  }
}
