import { mapLayout, STRAYS } from '../../algorithms.js';
import {
  rgbaText,
  shownGroupsOf,
  Watch,
  weightsOf,
  type Changes,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type ShownGroup,
} from '../../plugin.js';
import { Bands } from './bands.js';
import { labelByZoom } from './landmarks.js';
import { Links } from './links.js';
import { Names } from './names.js';
import { addPicture } from './picture.js';
import { MapState } from './state.js';
import { bandsFrom } from './traffic.js';
import { Travel } from './travel.js';

/** `auto` chooses these itself. */
const DEFAULTS = { highlight: 'neighbors', nodeTextSizeRange: [11, 14] };

/** Lays the groups out as the regions of a map, and draws more of it the closer the view comes. */
class MapFeature implements PluginInstance {
  readonly #state: MapState;
  readonly #auto = new Watch();

  constructor(private readonly host: PluginHost) {
    const state = (this.#state = new MapState(host));
    this.#addLayout();
    addPicture(host, state);
    new Bands(host, state);
    const links = new Links();
    labelByZoom(host, state, links);
    const names = new Names(host, state);
    const travel = new Travel(host, state, names);
    host.provide('regions', {
      get showsLink() {
        return links.showsAt(state.scale, host.viewport.k);
      },
      sceneAt: (zoom) => links.sceneAt(state.scale, zoom),
      hasNameAt: (point) => names.at(point) !== undefined,
      outlineOf(group) {
        const territory = state.atlas.of(group);
        return territory && { box: territory.box, polygon: territory.rings[0] };
      },
      colorOf: (group) => rgbaText(state.colors.of(host.scene)[group]),
      leadersOf: (group) => travel.leadersOf(group),
      neighborsOf: (group) => bandsFrom(host.scene, group).map(({ ends, links }) => ({ group: ends[1], links })),
      visit: (group) => travel.visit(group),
    });
    host.provide('groupAt', (point, byName) => {
      const { scale } = state;
      const { viewport } = host;
      const isOpen = (group: number): boolean => scale.isOpen(group, viewport.k);
      return names.at(point) ?? (byName ? undefined : scale.atlas.at(viewport.toGraph(point.x, point.y), isOpen));
    });
  }

  update(changes: Changes): void {
    const { auto } = this.host.options;
    if (this.#auto.changed(!!auto)) this.host.setDefaults(auto ? {} : DEFAULTS);
    this.#state.communities.update(changes);
  }

  destroy(): void {
    this.#state.communities.stop();
  }

  readonly getGroups = (): ShownGroup[] => {
    const { atlas } = this.#state;
    const { graph, groupTree } = atlas.scene;
    return shownGroupsOf(graph.nodes, groupTree, (group) => atlas.of(group)?.rings[0].map(([x, y]) => [x, y]));
  };

  #addLayout(): void {
    const { host } = this;
    const layout = mapLayout(({ links, groupTree }) => ({
      weights: weightsOf(host, links),
      strayGroup: this.#state.communities.isOn ? groupTree.groups.findIndex(({ id }) => id === STRAYS) : -1,
      isTall: host.viewport.height > host.viewport.width,
    }));
    host.addLayout(layout);
    host.on('restore', () => layout.forget());
  }
}

export default { name: 'map', setup: (host) => new MapFeature(host) } satisfies Plugin;
