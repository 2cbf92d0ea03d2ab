import { SourceOptions } from '../core/options/source.js';
import { OPTION_NAMES, type OptionName } from '../plugins/built-in.js';

// prettier-ignore
const CALLBACK_NAMES = [
  'onNodeClick', 'onNodeRightClick', 'onNodeHover', 'onNodeDrag', 'onNodeDragEnd',
  'onLinkClick', 'onLinkRightClick', 'onLinkHover', 'onBackgroundClick', 'onBackgroundRightClick',
  'onZoom', 'onZoomEnd', 'onRenderFramePre', 'onRenderFramePost', 'onEngineTick', 'onEngineStop', 'onDagError',
] as const;

export type CallbackName = (typeof CALLBACK_NAMES)[number];
export type SettingName = OptionName | CallbackName | 'graphData' | 'enableZoomPanInteraction';

/** The value of each getter and setter, exactly as it was given. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `force-graph` checks no value, and JavaScript coerces them
export type Settings = Record<SettingName, any>;

/** Calls a callback, if there is one. What it throws is an uncaught error of the page. */
export type Notify = (name: CallbackName, ...values: unknown[]) => void;

const PEER_SETTING =
  /^(on[A-Z]\w+|graphData|width|height|backgroundColor|(node|link)(Label|Visibility|Color|AutoColorBy|CanvasObject(Mode)?|PointerAreaPaint)|node(Id|RelSize|Val)|link(Source|Target|LineDash|Width|Curvature|SelfCurveRotation|Directional\w+|HoverPrecision)|autoPauseRedraw|(min|max)Zoom|dag(Mode|LevelDistance|NodeFilter)|d3\w+|warmupTicks|cooldown\w+|showPointerCursor|enable(NodeDrag|(Zoom|Pan|ZoomPan|Pointer)Interaction))$/;

/** Whether `force-graph` has this setting. The others are the element's further options. */
export const isPeerSetting = (name: string): boolean => PEER_SETTING.test(name);

export function settingNames(): SettingName[] {
  // The graph comes from `graphData` alone, which hands the caller's own objects back.
  const otherSources = ['data', 'traces', 'traceOptions', ...Object.keys(new SourceOptions())];
  const options = OPTION_NAMES.filter((name) => !otherSources.includes(name));
  return [...options, ...CALLBACK_NAMES, 'graphData', 'enableZoomPanInteraction'];
}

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
    linkWidth: 1,
    linkCurvature: 0,
    directed: false,
  };
}
