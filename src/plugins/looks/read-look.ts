// Reads the accessors of shapes, borders and images.

import {
  colorReader,
  ColumnReader,
  describe,
  hasField,
  keepsTextsWhole,
  limitTexts,
  membersOf,
  readColors,
  Tally,
  toText,
  withoutPaths,
  type ColorColumn,
  type StyleInput,
  type Typesetter,
} from '../../plugin.js';
import { DIAGRAM_BOX, TEXT_SIZE, textBody, toAligns, type Figure } from './figure.js';
import { Disc, POLYGONS, RoundedBox, ScaledPolygon } from './shapes.js';
import { SHAPE_NAMES, type NodeShape, type TextAlign } from './types.js';

const GROUP_TEXT_SCALE = 1.25;
/** A collapsed group is at least as large as this many nodes. */
const LEAST_GROUP_VALUE = 4;
const MAX_TEXT_LINES = 4;
// In multiples of the font size.
const TEXT_BOX = { across: 0.55, down: 0.25, corner: 0.4 };
const DIAGRAM_BORDER = 0.1;
/** That of a border which has only a colour, in graph units. */
const DEFAULT_BORDER_WIDTH = 1;

export interface LookColumns {
  isDiagram: boolean;
  /** Each node's radius as a plain disc. */
  plainRadius: Float32Array;
  /** Undefined where a node names none. */
  shapes: (NodeShape | undefined)[];
  texts: string[];
  aligns: TextAlign[][];
  figures: Figure[];
  /** Empty for none. */
  image: string[];
  borderWidth: Float32Array;
  borderDash: (number[] | undefined)[];
  // In both, colour 0 stands for none given.
  borderColor: ColorColumn;
  textColor: ColorColumn;
  /** In a diagram, 1 for the nodes that show only a tint of their colour, since it is not their own. */
  isQuiet?: Uint8Array;
  /** What these columns were made from. Equal lists give an equal look. */
  sources: ArrayLike<unknown>[];
}

/** A string is a field when any node has that field, and otherwise a constant if `looksConstant` says so. */
function valuesOf(
  columns: ColumnReader,
  name: string,
  accessor: unknown,
  looksConstant: (text: string) => boolean,
): unknown[] {
  const isConstant = typeof accessor === 'string' && looksConstant(accessor) && !hasField(columns.items, accessor);
  return columns.values(name, isConstant ? () => accessor : accessor);
}

export function readShapes(columns: ColumnReader, accessor: unknown): (NodeShape | undefined)[] {
  const isShape = (value: unknown): value is NodeShape => SHAPE_NAMES.includes(value as NodeShape);
  // Nodes often have a field called `text`, which holds no shapes.
  const values =
    accessor === 'text' ? columns.items.map(() => accessor) : valuesOf(columns, 'nodeShape', accessor, isShape);
  const isMisspelt = typeof accessor === 'string' && accessor !== 'shape' && values.every((value) => value == null);
  if (isMisspelt && values.length) {
    const problem = `nodeShape is ${describe(accessor)}, which is no field of a node, nor one of ${SHAPE_NAMES.join(', ')}.`;
    columns.reporter.warn('invalid-shape', problem);
  }
  const unknown = new Tally();
  const shapes = values.map((value, i) => {
    if (isShape(value)) return value;
    if (value != null && value !== '') unknown.add(`nodes[${i}]`, value);
    return undefined;
  });
  unknown.report(
    columns.reporter,
    'invalid-shape',
    `Values of nodeShape other than ${SHAPE_NAMES.join(', ')} give the default shape`,
  );
  return shapes;
}

function toDash(value: unknown): number[] | undefined {
  const dash = typeof value === 'string' ? value.match(/[\d.]+/g) : value;
  return Array.isArray(dash) ? dash.map(Number).filter((length) => length >= 0) : undefined;
}

/** The node of a collapsed group grows with its members, but its name should not dwarf the diagram. */
function radiusForText(radius: number, memberCount: number | undefined, relSize: number): number {
  if (!memberCount) return radius;
  return Math.min(
    radius,
    GROUP_TEXT_SCALE * Math.max(relSize, radius / Math.sqrt(Math.max(memberCount, LEAST_GROUP_VALUE))),
  );
}

export function readLook(input: StyleInput, plainRadius: Float32Array, typesetter: () => Typesetter): LookColumns {
  const { graph, options, theme, reporter } = input;
  const isDiagram = !!options.diagram;
  const columns = new ColumnReader(graph.nodes, 'nodes', reporter);
  const shapes = readShapes(columns, options.nodeShape);
  const image = valuesOf(columns, 'nodeImage', options.nodeImage, (value) => /[./:]/.test(value)).map(toText);
  const maxLines = Math.floor(options.textMaxLines ?? MAX_TEXT_LINES);
  const accessor = options.nodeText ?? graph.idField;
  const hasTexts =
    isDiagram ||
    options.nodeWidth ||
    options.nodeHeight ||
    shapes.some((shape) => shape && shape !== 'circle' && !POLYGONS[shape]);
  const given = hasTexts ? withoutPaths(columns.values('nodeText', accessor).map(toText), accessor, input) : [];
  const texts = limitTexts(given, 'nodeText', maxLines * options.textMaxWidth, reporter, keepsTextsWhole(options));
  const aligns = options.nodeTextAlign
    ? valuesOf(columns, 'nodeTextAlign', options.nodeTextAlign, (text) => /^(left|center|right)$/.test(text)).map(
        toAligns,
      )
    : [];
  const { across, down, corner } = isDiagram ? DIAGRAM_BOX : TEXT_BOX;
  const figures = shapes.map((named, i): Figure => {
    const members = membersOf(graph.nodes[i]);
    const isBox = isDiagram && (members || (!named && !image[i]));
    const shape = (shapes[i] = isBox ? 'text' : named) ?? 'circle';
    const polygon = POLYGONS[shape];
    if (polygon) return { outline: new ScaledPolygon(polygon, plainRadius[i]) };
    if (shape === 'circle' || !(texts[i] || isDiagram)) return { outline: new Disc(plainRadius[i]) };
    const block = typesetter().set(texts[i], maxLines);
    plainRadius[i] = radiusForText(plainRadius[i], members?.length, options.nodeRelSize);
    const size = plainRadius[i] * TEXT_SIZE;
    return {
      outline: new RoundedBox((block.width / 2 + across) * size, (block.height / 2 + down) * size, corner * size),
      body: textBody(block, size, aligns[i] ?? []),
    };
  });

  const [borderColor, textColor] = ['nodeBorderColor', 'nodeTextColor'].map((name) =>
    readColors(columns, name, colorReader(columns, name, options[name], theme), theme.text, theme),
  );
  const usualWidth = (i: number): number =>
    isDiagram ? DIAGRAM_BORDER * TEXT_SIZE * plainRadius[i] : borderColor.index[i] ? DEFAULT_BORDER_WIDTH : 0;
  const borderWidth = columns
    .numbers('nodeBorderWidth', options.nodeBorderWidth, NaN, 0)
    .map((width, i) => (width >= 0 ? width : usualWidth(i)));
  const borderDash = options.nodeBorderDash
    ? valuesOf(columns, 'nodeBorderDash', options.nodeBorderDash, (text) => /\d/.test(text)).map(toDash)
    : [];
  // A scale is read by its exact colours.
  const ownColor = isDiagram && !options.nodeColorScale && colorReader(columns, 'nodeColor', options.nodeColor, theme);
  const isQuiet = ownColor
    ? Uint8Array.from(
        graph.nodes.map((node) => ownColor(node)),
        (color) => +(!color && color !== 0),
      )
    : undefined;
  const sources = [
    [isDiagram, hasTexts && typesetter()],
    ...[plainRadius, shapes, texts, image, borderWidth, isQuiet ?? [], aligns.map(String), borderDash.map(String)],
    ...[borderColor, textColor].flatMap(({ css, index }) => [css, index]),
  ];
  return {
    isDiagram,
    plainRadius,
    shapes,
    texts,
    aligns,
    figures,
    image,
    borderWidth,
    borderDash,
    borderColor,
    textColor,
    isQuiet,
    sources,
  };
}
