import {
  colorReader,
  ColumnReader,
  keepsTextsWhole,
  limitTexts,
  readColors,
  toText,
  withoutPaths,
  type StyleInput,
  type TextStyle,
} from '../../plugin.js';

const DEFAULT_SIZES = { node: 12, link: 11 };
const MAX_NODE_LINES = 2;

/** Reads the accessors of the nodes' or the links' labels. Undefined where no option asks for any. */
export function readText(kind: 'node' | 'link', input: StyleInput): TextStyle | undefined {
  const { graph, options, theme, reporter } = input;
  const name = `${kind}Text`;
  if (options[name] == null) return undefined;
  const columns = new ColumnReader(graph[`${kind}s`], `${kind}s`, reporter);
  const color = colorReader(columns, `${name}Color`, options[`${name}Color`], theme);
  const maxLines = kind === 'node' ? Math.floor(options.textMaxLines ?? MAX_NODE_LINES) : 1;
  const given = columns.values(name, options[name]).map(toText);
  const texts = kind === 'node' ? withoutPaths(given, options[name], input) : given;
  return {
    content: limitTexts(texts, name, maxLines * options.textMaxWidth, reporter, keepsTextsWhole(options)),
    size: columns.numbers(`${name}Size`, options[`${name}Size`], DEFAULT_SIZES[kind], 0),
    priority: columns.numbers(`${name}Priority`, options[`${name}Priority`], 0),
    color: readColors(columns, `${name}Color`, color, theme.text, theme),
    maxLines,
    side: kind === 'node' && input.isSet('nodeTextPosition') ? options.nodeTextPosition : undefined,
  };
}
