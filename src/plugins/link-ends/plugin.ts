import {
  PLAIN_ZOOM,
  ColumnReader,
  describe,
  fontOf,
  hasField,
  isRecord,
  LayerOrder,
  limitTexts,
  MEASURED_SIZE,
  setWhole,
  Tally,
  textZoomOf,
  toText,
  type Frame,
  type LinkStyle,
  type NodeStyle,
  type Plugin,
  type PluginHost,
  type StyleInput,
  type TextBlock,
} from '../../plugin.js';
import { Ends } from './ends.js';
import type { LinkMarker, Options } from './index.js';
import { MARKERS, type Marker } from './markers.js';

/** An arrow's length beside boxes of text, in CSS pixels at their zoom, and in graph units beside other nodes. */
const ARROW = { pixels: 13, units: 5 };
/** In multiples of the font size. */
const MAX_TEXT_WIDTH = 10;

const isMarker = (value: unknown): value is LinkMarker => typeof value === 'string' && Object.hasOwn(MARKERS, value);

function readMarkers(columns: ColumnReader, name: string, accessor: unknown, isGiven: boolean): (Marker | undefined)[] {
  if (accessor == null) return [];
  const names = Object.keys(MARKERS).join(', ');
  const isField = typeof accessor === 'string' && hasField(columns.items, accessor);
  if (typeof accessor === 'string' && !isField && !isMarker(accessor) && isGiven && columns.items.length) {
    columns.reporter.warn(
      'invalid-marker',
      `${name} is ${describe(accessor)}, which is no field of a link, nor one of ${names}.`,
    );
  }
  const unknown = new Tally();
  const markers = columns.values(name, isMarker(accessor) && !isField ? () => accessor : accessor).map((value, i) => {
    if (isMarker(value)) return MARKERS[value];
    if (value != null && value !== '' && value !== false) unknown.add(`links[${i}]`, value);
  });
  unknown.report(columns.reporter, 'invalid-marker', `Values of ${name} other than ${names} draw no marker`);
  return markers;
}

/** A string without letters that is no field, such as `1` or `0..*`, is the text itself. */
function readEndTexts(columns: ColumnReader, name: string, accessor: unknown): string[] {
  if (accessor == null) return [];
  const isConstant = typeof accessor === 'string' && !/\p{L}/u.test(accessor) && !hasField(columns.items, accessor);
  const invalid = new Tally();
  const texts = columns.values(name, isConstant ? () => accessor : accessor).map((value, i) => {
    if (!Number.isNaN(value) && (!isRecord(value) || value instanceof Date)) return toText(value);
    invalid.add(`links[${i}]`, value);
    return '';
  });
  invalid.report(columns.reporter, 'invalid-text', `Values of ${name} that are no text or number show nothing`);
  return texts;
}

function styleEnds(host: PluginHost<Options>, links: LinkStyle, input: StyleInput, nodes: NodeStyle): void {
  const { graph, options, theme, reporter } = input;
  const columns = new ColumnReader(graph.links, 'links', reporter);
  const font = fontOf(theme.fontFamily, MEASURED_SIZE);
  const measure = (line: string): number => host.measure.ruler.measureText(line, font) / MEASURED_SIZE;
  const readTexts = (name: string): (TextBlock | undefined)[] =>
    limitTexts(readEndTexts(columns, name, options[name]), name, Infinity, reporter).map((text) =>
      text ? setWhole(text, { width: MAX_TEXT_WIDTH, measure }) : undefined,
    );
  const markers = ['linkSourceMarker', 'linkTargetMarker'].map((name) =>
    readMarkers(columns, name, options[name], host.isGiven(name)),
  );
  const textZoom = textZoomOf({ graph, nodes });
  const ends = new Ends({
    markers,
    texts: ['linkSourceText', 'linkTargetText'].map(readTexts),
    unit: textZoom ? ARROW.pixels / textZoom : ARROW.units,
    zoom: textZoom ?? PLAIN_ZOOM,
    width: links.width,
  });
  const { arrows, trace } = links;
  if (arrows?.grows) markers[1].forEach((marker, i) => marker && (arrows.length[i] = 0));
  links.ends = ends;
  links.trace = (frame, link) => ends.trace(frame, link) || !!trace?.(frame, link);
}

/** Draws markers and texts at the ends of links. */
function setup(host: PluginHost<Options>): void {
  host.addStyler({ links: (...styles) => styleEnds(host, ...styles) });
  const endsIn = ({ scene: { links } }: Frame): Ends | undefined =>
    links.ends instanceof Ends ? links.ends : undefined;
  host.addLayer({ order: LayerOrder.arrows, still: true, draw: (frame) => endsIn(frame)?.drawMarkers(frame) });
  host.addLayer({
    order: LayerOrder.nodes + 1,
    still: true,
    draw: (frame) => endsIn(frame)?.drawTexts(frame),
    occupies: (frame) => endsIn(frame)?.occupied(frame) ?? [],
  });
}

export default { name: 'link-ends', setup } satisfies Plugin<Options>;
