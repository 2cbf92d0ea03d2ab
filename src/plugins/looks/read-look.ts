// Reads the accessors of shapes, borders and images.

import {
  colorReader,
  ColumnReader,
  describe,
  hasField,
  limitTexts,
  membersOf,
  readColors,
  Tally,
  toText,
  withoutPaths,
  type ColorColumn,
  type StyleInput,
  type TextBlock,
  type Typesetter,
} from '../../plugin.js';
import { Disc, POLYGONS, RoundedBox, ScaledPolygon, type Outline } from './shapes.js';
import { SHAPE_NAMES, type NodeShape } from './types.js';

/** A text box's font size, for each unit of the radius that its node would have as a disc. */
export const TEXT_SIZE = 1.1;
const GROUP_TEXT_SCALE = 1.25;
/** A collapsed group is at least as large as this many nodes. */
const LEAST_GROUP_VALUE = 4;
const MAX_TEXT_LINES = 4;
// In multiples of the font size.
const TEXT_BOX = { across: 0.55, down: 0.25, corner: 0.4 };
/** That of a border which has only a colour, in graph units. */
const DEFAULT_BORDER_WIDTH = 1;

export interface LookColumns {
  /** Each node's radius as a plain disc. */
  plainRadius: Float32Array;
  outline: Outline[];
  /** Of text boxes. */
  text: Map<number, TextBlock>;
  /** Empty for none. */
  image: string[];
  borderWidth: Float32Array;
  // In both, colour 0 stands for none given.
  borderColor: ColorColumn;
  textColor: ColorColumn;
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

function readShapes(columns: ColumnReader, accessor: unknown): NodeShape[] {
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
    return 'circle';
  });
  unknown.report(
    columns.reporter,
    'invalid-shape',
    `Values of nodeShape other than ${SHAPE_NAMES.join(', ')} give a circle`,
  );
  return shapes;
}

export function readLook(input: StyleInput, plainRadius: Float32Array, typesetter: () => Typesetter): LookColumns {
  const { graph, options, theme, reporter } = input;
  const columns = new ColumnReader(graph.nodes, 'nodes', reporter);
  const shapes = readShapes(columns, options.nodeShape);
  const maxLines = Math.floor(options.textMaxLines ?? MAX_TEXT_LINES);
  const accessor = options.nodeText ?? graph.idField;
  const given = shapes.some((shape) => shape !== 'circle' && !POLYGONS[shape])
    ? columns.values('nodeText', accessor).map(toText)
    : [];
  const texts = limitTexts(withoutPaths(given, accessor, input), 'nodeText', maxLines * options.textMaxWidth, reporter);
  const text = new Map<number, TextBlock>();
  const outline = shapes.map((shape, i): Outline => {
    const polygon = POLYGONS[shape];
    if (polygon) return new ScaledPolygon(polygon, plainRadius[i]);
    const words = !!texts[i] && shape !== 'circle' && texts[i];
    if (!words) return new Disc(plainRadius[i]);
    const block = typesetter().set(words, maxLines);
    // The node of a collapsed group grows with its members, but its name should not dwarf the diagram.
    const count = membersOf(graph.nodes[i])?.length;
    const usual = count
      ? Math.max(options.nodeRelSize, plainRadius[i] / Math.sqrt(Math.max(count, LEAST_GROUP_VALUE)))
      : Infinity;
    plainRadius[i] = Math.min(plainRadius[i], GROUP_TEXT_SCALE * usual);
    const size = plainRadius[i] * TEXT_SIZE;
    text.set(i, block);
    const { across, down, corner } = TEXT_BOX;
    return new RoundedBox((block.width / 2 + across) * size, (block.height / 2 + down) * size, corner * size);
  });

  const [borderColor, textColor] = ['nodeBorderColor', 'nodeTextColor'].map((name) =>
    readColors(columns, name, colorReader(columns, name, options[name], theme), theme.text, theme),
  );
  const borderWidth = columns
    .numbers('nodeBorderWidth', options.nodeBorderWidth, NaN, 0)
    .map((width, i) => (width >= 0 ? width : borderColor.index[i] ? DEFAULT_BORDER_WIDTH : 0));
  const image = valuesOf(columns, 'nodeImage', options.nodeImage, (value) => /[./:]/.test(value)).map(toText);
  const colors = [borderColor, textColor].flatMap(({ css, index }) => [css, index]);
  const sources = [[text.size && typesetter()], plainRadius, shapes, texts, image, borderWidth, ...colors];
  return { plainRadius, outline, text, image, borderWidth, borderColor, textColor, sources };
}
