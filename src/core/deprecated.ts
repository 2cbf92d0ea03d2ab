// Serves the members of the plug-in contract that newer ones have superseded. Released plug-ins rely on them.

import type { Box } from '../graph/types.js';
import type { LayoutRoom } from '../layout/contract.js';
import type { Conventions } from '../style/scene.js';
import type { LayoutApi, LayoutDriver, PluginHost, Remove, Services, SupersededServices } from './contract.js';
import type { Extensions } from './extensions.js';

export function deprecatedStyleFields({ linksAddUp, hidesLinksOfHiddenNodes }: Conventions): {
  refined: boolean;
  hidesLinksOfHiddenNodes: boolean;
} {
  return { refined: linksAddUp, hidesLinksOfHiddenNodes };
}

type CurrentLayoutApi = Omit<LayoutApi, 'setDriver' | 'plainD3'>;

/** One plug-in's `host.layout`, with `setDriver` and `plainD3`. */
export function withDeprecatedLayout(
  layout: CurrentLayoutApi & { engine: { strategy: { adapts: boolean } } },
  addDriver: PluginHost['addDriver'],
): LayoutApi {
  let removeDriver: Remove | undefined;
  const setDriver = (driver: LayoutDriver | null): void => {
    const removeLast = removeDriver;
    removeDriver = driver ? addDriver(driver) : undefined;
    removeLast?.();
  };
  const get = (_: object, name: keyof LayoutApi): unknown => {
    if (name === 'setDriver') return setDriver;
    if (name === 'plainD3') return !layout.engine.strategy.adapts;
    const value = layout[name];
    return typeof value === 'function' ? value.bind(layout) : value;
  };
  return new Proxy(layout, { get }) as unknown as LayoutApi;
}

/** Gives `host.use` the services that the model now answers for. As before, each is there while its feature is on. */
export function servicesFromModel(host: PluginHost): (name: string) => unknown {
  const services: Partial<SupersededServices> = {
    labelObstacles: (frame) => host.painter.layers.flatMap((layer) => layer.occupies?.(frame) ?? []),
    groups: () => host.scene.groupTree.groups,
    groupBox: (members) => host.layout.groupBox(members),
    labelZoom: () => host.layout.room?.zoom,
  };
  return (name) => {
    if (name === 'maxFitZoom') return host.layout.room?.maxZoom ? () => host.layout.room?.maxZoom : undefined;
    // Only options can tell, as a styler may ask, and so the scene must not be read.
    const { nodeGroup, nodeParent, layout } = host.options;
    const isOn = { labelObstacles: nodeGroup ?? nodeParent, groups: nodeGroup ?? nodeParent };
    const hasRoom = layout === 'layered' || host.layout.room;
    if (!Object.hasOwn(services, name) || !(name in isOn ? isOn[name as keyof typeof isOn] : hasRoom)) return undefined;
    return services[name as keyof SupersededServices];
  };
}

/** Brings a provided service to the part of the model that has taken its place. Returns the function that undoes this. */
export function serviceProvided(host: PluginHost, name: keyof Services): Remove | undefined {
  if (name === 'labelObstacles') {
    return host.addLayer({ order: 0, idle: () => true, draw() {}, occupies: (frame) => host.use(name)?.(frame) ?? [] });
  }
  if (name !== 'labelSizes' && name !== 'groups') return undefined;
  // A layout looks at its input again when the scene is another.
  return host.addStyler({});
}

export function withProvidedZoom(room: LayoutRoom | undefined, extensions: Extensions): LayoutRoom | undefined {
  const zoom = extensions.service('labelZoom')?.();
  return zoom === undefined ? room : { ...room, zoom };
}

export function providedGroupBox(members: readonly number[], extensions: Extensions): Box | undefined {
  return extensions.service('groupBox')?.(members);
}
