// Takes the user to a region: by a click on its name, or by a key.

import type { Territory } from '../../algorithms.js';
import {
  clamp,
  importanceOf,
  prefersReducedMotion,
  type Fields,
  type LiveNode,
  type PluginHost,
} from '../../plugin.js';
import { WHOLE } from './atlas.js';
import type { Names } from './names.js';
import type { MapState } from './state.js';

const GLIDE_MS = 600;
/** The share of the free room that a region takes after the glide. */
const FILL = 0.86;
/** A tiny region is not enlarged until its nodes stand further apart than this, in CSS pixels. */
const MAX_SPACING = 90;
const KEY = 'r';
const KEY_HELP = 'R goes to the next region of the map, and Shift+R to the one before.';

export class Travel {
  /** The node to which the key last gave the focus. */
  #leader: LiveNode | null = null;
  #goal?: Territory;

  constructor(
    private readonly host: PluginHost,
    private readonly state: MapState,
    names: Names,
  ) {
    host.on('afterPaint', () => this.#glide());
    host.addGesture({
      click: (kind, { point }, event) => {
        const group = 'key' in event ? undefined : names.at(point);
        // With a modifier, the selection adds the region.
        if (group === undefined || event.shiftKey || event.ctrlKey || event.metaKey || kind === 'right-click')
          return false;
        if (kind === 'click') this.visit(group);
        return true;
      },
      hover(at) {
        const group = at ? names.at(at.point) : undefined;
        if (group !== names.hovered) host.repaint();
        names.hovered = group;
        return group !== undefined;
      },
    });
    host.addKey({
      key: KEY,
      help: () => host.translate('regionKeyHelp', KEY_HELP),
      run: (node, { shiftKey }) => this.#step(node, shiftKey ? -1 : 1),
    });
  }

  leadersOf(group: number): number[] {
    const { graph, groupTree, nodes } = this.host.scene;
    const importance = importanceOf(graph, nodes);
    return groupTree.groups[group].members
      .filter((node) => nodes.visible[node])
      .sort((a, b) => importance[b] - importance[a]);
  }

  visit(group: number): void {
    const { host } = this;
    const { selectable, details } = host.options as Fields;
    if (selectable || details) host.setOption('selection', [`group:${host.scene.groupTree.groups[group].id}`]);
    this.#goal = this.state.atlas.of(group);
    host.repaint();
  }

  /** It waits for the details to open, so that the region comes to lie beside them. */
  #glide(): void {
    const { view, viewport, loading } = this.host;
    const { atlas } = this.state;
    const territory = this.#goal;
    if (!territory || loading) return;
    this.#goal = undefined;
    const { x0, y0, x1, y1 } = territory.box;
    const { top, right, bottom, left } = view.insets;
    const fits =
      FILL * Math.min((viewport.width - left - right) / (x1 - x0), (viewport.height - top - bottom) / (y1 - y0));
    const k = clamp(
      Math.min(fits, Math.max(viewport.k, MAX_SPACING / atlas.spacing)),
      view.camera.minZoom,
      view.camera.maxZoom,
    );
    const center = { x: (x0 + x1 + (right - left) / k) / 2, y: (y0 + y1 + (bottom - top) / k) / 2 };
    view.moveTo({ k, ...center }, prefersReducedMotion() ? 0 : GLIDE_MS, true);
  }

  /** Through the outermost regions, from the largest on. The focus goes to the leading member. */
  #step(node: LiveNode | null, direction: 1 | -1): boolean {
    const { graph, keyboard } = this.host;
    const { atlas, selected } = this.state;
    const { groups, groupOf } = atlas.scene.groupTree;
    const regions = atlas
      .childrenOf(WHOLE)
      .filter((group) => atlas.of(group))
      .sort((a, b) => groups[b].members.length - groups[a].members.length);
    let here = selected.at(0);
    if (here === undefined && node && graph.hasNode(node) && node === this.#leader) here = groupOf[node.index];
    while (here !== undefined && groups[here]?.parent >= 0) here = groups[here].parent;
    const at = regions.indexOf(here ?? WHOLE);
    const next = regions.at(at < 0 ? Math.min(0, direction) : (at + direction) % regions.length);
    if (next === undefined) return false;
    keyboard.focus((this.#leader = graph.nodes[this.leadersOf(next)[0]] ?? null));
    this.visit(next);
    return true;
  }
}
