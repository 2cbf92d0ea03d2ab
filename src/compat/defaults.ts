import { SourceOptions } from '../core/options/source.js';
import { OPTION_NAMES, type OptionName } from '../element/options.js';
import { CALLBACK_NAMES, type CallbackName } from './callbacks.js';

export type SettingName = OptionName | CallbackName | 'graphData' | 'enableZoomPanInteraction';

/** The value of each getter and setter. */
export type Settings = Record<SettingName, unknown>;

/** The graph comes from `graphData` alone, which hands the caller's own objects back. */
const OTHER_SOURCES = new Set(['data', 'traces', 'traceOptions', ...Object.keys(new SourceOptions())]);

export const SETTING_NAMES = [
  ...OPTION_NAMES.filter((name) => !OTHER_SOURCES.has(name)),
  ...CALLBACK_NAMES,
  'graphData',
  'enableZoomPanInteraction',
] as SettingName[];

/** The defaults that are not the element's. */
export function peerDefaults(): Partial<Settings> {
  const doNothing = (): void => {};
  const replace = (): string => 'replace';
  return {
    graphData: { nodes: [], links: [] },
    width: innerWidth,
    height: innerHeight,
    nodeCanvasObjectMode: replace,
    linkCanvasObjectMode: replace,
    dagNodeFilter: () => true,
    d3AlphaMin: 0,
    cooldownTime: 15_000,
    enableZoomPanInteraction: true,
    enableKeyboardInteraction: false,
    onNodeDrag: doNothing,
    onNodeDragEnd: doNothing,
    onEngineTick: doNothing,
    onEngineStop: doNothing,
    // On the element, these follow the data until they are set.
    minZoom: 0.01,
    linkWidth: 1,
    linkCurvature: 0,
    directed: false,
  };
}
