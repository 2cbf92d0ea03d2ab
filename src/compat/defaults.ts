import { OPTION_NAMES, OPTIONS, type OptionName } from '../element/options/index.js';
import { SourceOptions } from '../element/options/source.js';
import { CALLBACK_NAMES, type CallbackName } from './callbacks.js';

export type SettingName = OptionName | CallbackName | 'graphData' | 'enableZoomPanInteraction';

/** The value of each getter and setter. */
export type Settings = Record<SettingName, unknown>;

/** The graph comes from `graphData` alone, which hands the caller's own objects back. */
const OTHER_SOURCES = new Set(['data', ...Object.keys(new SourceOptions())]);

/** The element's defaults, but for those that `force-graph` has otherwise. Null stands for "not set". */
export function defaultSettings(): Settings {
  const options = OPTION_NAMES.filter((name) => !OTHER_SOURCES.has(name));
  const doNothing = (): void => {};
  const replace = (): string => 'replace';
  return {
    ...(Object.fromEntries([
      ...options.map((name) => [name, OPTIONS[name].default ?? null]),
      ...CALLBACK_NAMES.map((name) => [name, null]),
    ]) as Settings),
    graphData: { nodes: [], links: [] },
    width: innerWidth,
    height: innerHeight,
    nodeCanvasObjectMode: replace,
    linkCanvasObjectMode: replace,
    dagNodeFilter: () => true,
    d3AlphaMin: 0,
    cooldownTime: 15_000,
    enableZoomPanInteraction: true,
    onNodeDrag: doNothing,
    onNodeDragEnd: doNothing,
    onEngineTick: doNothing,
    onEngineStop: doNothing,
  };
}
