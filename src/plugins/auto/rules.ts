// The rules of `auto`, as pure functions of a summary of the data. docs/auto.md states them in words.
// `plan` decides what the picture shows, and `optionsFor` turns that into options.

import { clamp, type Fields, type LayoutDirection } from '../../plugin.js';
import {
  SIZE_WORDS,
  WIDTH_WORDS,
  fieldOf,
  nameScore,
  best,
  textScore,
  categoryScore,
  amountScore,
  signedScore,
  linkNameScore,
} from './field-scores.js';
import type { FieldSummary } from './field-summary.js';
import type { Room, Summary } from './summary.js';

export interface Plan {
  form: 'drawing' | 'diagram' | 'mesh' | 'network';
  direction: LayoutDirection;
  /** Whether a network is drawn as a map. */
  isMap?: boolean;
  /** The fields that give each look. */
  text?: string;
  color?: string;
  size?: string;
  linkText?: string;
  linkColor?: string;
  linkWidth?: string;
  linkWeight?: string;
  /** A field with negative numbers. */
  linkSign?: string;
}

/** The options with which a file names more such fields. */
const NOTATION = /Source|Target|Rank|Length|Constraint|Rows|Badge|Align|Shape|Border|node(Width|Height)/;

/** Options that say that the page means a diagram, which it gets up to this many nodes. */
const [OF_DIAGRAMS, MAX_ASKED_NODES] = [
  /^(node(Rows|Rank|Width|Height)|link\w+Port|linkRouting|rankGap|diagram)$/,
  500,
];

const PHONE_WIDTH = 640;
/** With fewer nodes, the eye needs no colours, sizes or panels to find its way. */
const FEW_NODES = 12;

/** A network with communities is a map from the first of these numbers of nodes on, and stays one down to the second. */
const MAP_NODES = [1500, 1000];

/** The mean lengths of the nodes' and the links' texts, in characters. */
type TextLengths = [node: number, link: number];

/** The font size in pixels at which text boxes in levels would fit the room. Lengths here are in font sizes. */
function boxFontSize({ levels, linkCount }: Summary, lengths: TextLengths, room: Room, across: boolean): number {
  if (!levels) return 0;
  const { depth, breadth } = levels;
  const [text, linkText] = lengths.map((length) => 0.55 * length);
  const [boxWidth, boxHeight] = [Math.min(text, 13) + 1.5, Math.ceil(text / 13) * 1.2 + 0.5];
  if (across)
    return Math.min(room.width / (depth * (boxWidth + linkText + 4)), room.height / (breadth * (boxHeight + 1)));
  const width = Math.max(breadth * (boxWidth + 1.5), linkText && (linkCount / Math.max(1, depth - 1)) * (linkText + 2));
  return Math.min(room.width / width, room.height / (depth * (boxHeight + 3.5)));
}

function chooseForm(summary: Summary, lengths: TextLengths, given: Fields, before?: Plan): Plan['form'] {
  const { nodeCount, linkCount, file, levels, flow, isForest, degreeVariation, diameter } = summary;
  const layout =
    given.layout ?? (summary.places ? undefined : (summary.hierarchy?.layout ?? file.defaultOptions?.layout));
  const isDiagram = given.diagram ?? file.defaultOptions?.diagram;
  if (layout === 'layered' || given.dagMode) return 'diagram';
  if (layout === 'radial') return isDiagram ? 'diagram' : 'network';
  if (given.positions || (summary.places && !layout)) return 'drawing';

  if (!layout && isDiagram && file.kind === 'diagram' && (given.directed ?? summary.directed) && levels)
    return 'diagram';
  const isAsked =
    given.nodeShape === 'card' || Object.keys(given).some((name) => given[name] && OF_DIAGRAMS.test(name));
  if (!layout && isAsked && linkCount && linkCount <= 4 * nodeCount && nodeCount <= MAX_ASKED_NODES) return 'diagram';
  // A graph that has outgrown its levels does not return to them.
  if (!layout && levels && linkCount && (!before || before.form === 'diagram' || before.form === 'drawing')) {
    const screen = { width: 1200, height: 800 };
    const fontSize = Math.max(...[true, false].map((across) => boxFontSize(summary, lengths, screen, across)));
    const directed = given.directed ?? summary.directed;
    const flows = flow || (directed && levels.backShare <= 0.2 && linkCount <= 3 * nodeCount);
    const isDrawnAsDiagram = directed && (file.kind === 'diagram' || file.direction) && linkCount <= 4 * nodeCount;
    if ((flows && fontSize >= 6) || (isDrawnAsDiagram && fontSize >= 3)) return 'diagram';
  }
  // In a mesh all nodes have about as many links, and paths are long.
  const slack = before?.form === 'mesh' ? 1.3 : before?.form === 'network' ? 0.7 : 1;
  const isMesh = !isForest && degreeVariation < 0.6 * slack && diameter * slack >= Math.log2(nodeCount) + 2;
  return nodeCount >= 25 && isMesh ? 'mesh' : 'network';
}

/** It is taken to have communities until they have been looked for. Forces that the page asks for need a live layout. */
function isMap({ nodeCount, isForest, hierarchy, file }: Summary, given: Fields, before?: Plan): boolean {
  const layout = given.layout ?? hierarchy?.layout ?? file.defaultOptions?.layout;
  if (layout) return layout === 'map';
  const isLarge = nodeCount >= MAP_NODES[+!!before?.isMap];
  return isLarge && !isForest && given.hasCommunities !== false && !given.bounds && !given.walls && !given.collide;
}

/** The file's direction, or else the one with the larger text. Roots go to the top or the left. */
function chooseDirection(summary: Summary, lengths: TextLengths, room: Room, before?: Plan): LayoutDirection {
  if (/^(td|bu|lr|rl)$/.test(summary.file.direction)) return summary.file.direction;
  const [down, across] = [false, true].map((across) => Math.min(14, boxFontSize(summary, lengths, room, across)));
  const bias = before?.form !== 'diagram' ? 1.15 : /td|bu/.test(before.direction) ? 2 : 0.5;
  const [toLeaves, toRoots] = across > bias * down ? (['lr', 'rl'] as const) : (['td', 'bu'] as const);
  return summary.flow === 'to-root' && (summary.levels?.breadth ?? 0) > 1 ? toRoots : toLeaves;
}

/** `given` holds the options that the page has set. `before` is the plan for an earlier state of the same data. */
export function plan(summary: Summary, room: Room, given: Fields, before?: Plan): Plan {
  const { nodeCount, linkCount, id, colored, file } = summary;
  const notation = Object.entries(file.defaultOptions ?? {}).flatMap(([name, field]) =>
    NOTATION.test(name) ? field : [],
  );
  const taken = [notation, summary.repeated, summary.times.linkTime].flat();
  const [nodeFields, linkFields] = [summary.nodeFields, summary.linkFields].map((fields) =>
    fields.filter(({ name }) => !taken.includes(name)),
  );
  const text = best(nodeFields, (field) => textScore(field, summary), before?.text) ?? id?.name;
  const linkName = linkCount <= 150 ? best(linkFields, linkNameScore, before?.linkText) : undefined;
  const [textField, linkField] = [fieldOf(nodeFields, text) ?? id, fieldOf(linkFields, linkName)];
  const lengths: TextLengths = [textField?.meanLength ?? 3, linkField ? linkField.meanLength * linkField.coverage : 0];
  const form = chooseForm(summary, lengths, given, before);
  const isNetwork = form !== 'diagram' && form !== 'mesh' && linkCount > 0 && !summary.hierarchy?.showBranches;

  const others = nodeFields.filter(({ name }) => name !== text);
  const hasColors = colored.nodes > (form === 'diagram' ? 0 : 0.5);
  const asMap = (isNetwork || !!given.layout) && isMap(summary, given, before);
  // The branches of a tree are worth their colours, though any tree has them.
  const hasCommunities = isNetwork && nodeCount >= FEW_NODES && (given.hasCommunities !== false || summary.isForest);
  const communities = hasCommunities && !colored.nodes ? '@community' : undefined;
  // A map colours its regions itself, and names them after the categories.
  const color = hasColors || asMap ? undefined : (best(others, categoryScore, before?.color) ?? communities);
  const amounts = others.filter(({ name }) => name !== color);
  const centrality = isNetwork && nodeCount >= FEW_NODES && summary.degreeVariation > 0.3 ? '@degree' : undefined;
  const amount = best(amounts, (field) => amountScore(field, SIZE_WORDS), before?.size);
  // In a diagram only `val` counts, which sizes the nodes in any case.
  const diagramSize = amount === 'val' && summary.file.kind !== 'diagram' ? amount : undefined;
  const size =
    form === 'diagram' || summary.hierarchy?.showBranches
      ? diagramSize
      : (amount ?? (before?.size === '@degree' ? '@degree' : centrality));

  const linkText = form === 'diagram' || linkCount <= 40 ? linkName : undefined;
  const linkKindScore = (field: FieldSummary): number =>
    field.distinct > 1 && field.distinct <= 6 && field.coverage > 0.5 ? linkNameScore(field) : 0;
  const linkSign = best(linkFields, signedScore, before?.linkSign);
  const colorsLinks =
    !linkSign && !linkText && !colored.links && linkCount <= 1000 && (!color || color === '@community');
  const linkColor = colorsLinks ? best(linkFields, linkKindScore, before?.linkColor) : undefined;
  const hasWidths = fieldOf(linkFields, 'width') && !summary.widthFollowsWeight;
  const widthScore = (field: FieldSummary): number => nameScore(field, WIDTH_WORDS) && amountScore(field, WIDTH_WORDS);
  const linkWidth = hasWidths
    ? undefined
    : best(linkFields, (field) => widthScore(field) || signedScore(field), before?.linkWidth);
  const linkWeight = isNetwork && !linkSign ? best(linkFields, widthScore, before?.linkWeight) : undefined;

  const direction = chooseDirection(summary, lengths, room, before);
  // A diagram's author has chosen its looks.
  if (given.diagram !== false && file.defaultOptions?.diagram) return { form, direction, text, linkText };
  // One legend cannot explain two uses of the same colours.
  return {
    form,
    direction,
    isMap: asMap,
    text,
    color: linkColor ? undefined : color,
    size,
    linkText,
    linkColor,
    linkWidth,
    linkWeight,
    linkSign,
  };
}

/** A count rounded to a power of two, so that sizes change seldom while the data grows. */
const roughly = (count: number): number => 2 ** Math.round(Math.log2(Math.max(1, count)));

function layoutOptions({ form, direction, linkText, isMap }: Plan, summary: Summary, isDrawnToScale: boolean): Fields {
  const { nodeCount, places } = summary;
  if (form === 'drawing') return isDrawnToScale ? {} : { positions: places === 'geographic' ? places : 'scaled' };
  if (form === 'diagram') return { layout: 'layered', layoutDirection: direction };
  if (form === 'mesh') return { layout: 'force' };
  if (isMap) return { layout: 'map' };
  // The default length would leave a handful of nodes huddled in the middle.
  if (nodeCount < FEW_NODES) return { layout: 'clusters', linkDistance: linkText ? 140 : 70 };
  // In a sparse graph, shorter links make the nodes larger on screen.
  return { layout: 'clusters', linkDistance: nodeCount > 100 && summary.linkCount < 3 * nodeCount ? 10 : undefined };
}

/** The mean area stays about the same, so the largest node is large where it stands far above the rest. */
function sizeRange(summary: Summary, field: unknown, form: Plan['form']): [number, number] {
  const { nodeCount, linkCount, maxDegree, nodeFields } = summary;
  const degrees = { min: 0, mean: (2 * linkCount) / nodeCount, max: maxDegree };
  const { min, mean, max } = fieldOf(nodeFields, field) ?? degrees;
  const skew = roughly((max - min) / (mean - min) || 1);
  const [least, extraArea] = form === 'drawing' || nodeCount < 50 ? [4, 30] : [2.5, 20];
  return [least, Math.round(clamp(Math.sqrt(least ** 2 + extraArea * skew), 7, 60))];
}

function nodeOptions(
  { form, text, color, size, linkText, isMap }: Plan,
  summary: Summary,
  given: Fields,
  isDrawnToScale: boolean,
): Fields {
  const { nodeCount, shapes, nodeFields, id, file } = summary;
  const options: Fields = { nodeText: text, nodeLabel: text === 'name' ? undefined : text };
  const textField = fieldOf(nodeFields, text) ?? id;
  // Numbers and hashes tell little, so a few of them are enough.
  if (nodeCount > 100 && !given.nodeText && textField && textField.readable < 0.5) options.textDensity = 0.6;

  const isBoxed =
    !given.nodeCanvasObject && ((form === 'diagram' && !size) || (isDrawnToScale && file.kind === 'diagram'));
  options.nodeShape = isBoxed && (shapes?.coverage ?? 0) < 0.9 ? 'text' : shapes?.field;
  options.diagram = isBoxed || (form === 'drawing' && file.kind === 'diagram');

  if (nodeCount < FEW_NODES && form !== 'diagram' && !isBoxed) options.nodeTextSize = 15;
  else if (form === 'network' && size && !given.nodeTextSize) options.nodeTextSizeRange = isMap ? [11, 14] : [11, 16];
  // A diagram's subgraphs are drawn as boxes, and colour their members.
  if (form === 'diagram' && file.kind === 'diagram' && fieldOf(nodeFields, 'group')) options.nodeGroup = 'group';
  const isGrouped = given.nodeGroup ?? given.nodeParent ?? options.nodeGroup;
  if (color && !given.nodeColor && !given.nodeColorScale && !isGrouped) options.nodeAutoColorBy = color;
  if (options.nodeAutoColorBy ?? given.nodeAutoColorBy) options.nodePalette = 'colorblind';
  // The data's own colours would hide those that the page asks for.
  if (given.nodeAutoColorBy && summary.colored.nodes > 0.5) options.nodeColor = '';

  if (isDrawnToScale || isBoxed || 'nodeRelSize' in given || typeof given.nodeVal === 'number') return options;
  const field = given.nodeVal ?? size;
  // `val` is the element's own field for sizes, and is kept while they are sensible.
  if (field === 'val' && nodeFields.some(({ name, min, max }) => name === 'val' && min >= 0.1 && max <= 64))
    return options;
  if (field) return { ...options, nodeVal: size, nodeSizeRange: sizeRange(summary, field, form) };
  return { ...options, nodeRelSize: nodeCount > 200 || linkText || fieldOf(nodeFields, 'val') ? undefined : 6 };
}

/** Blue below 0 and red above it. The square root keeps the sign of a small value visible. */
function signScale({ name, min, max }: FieldSummary): Fields {
  return { value: name, colors: 'diverging', type: 'sqrt', ...(max <= 0 && { domain: [min, 0, -min] }) };
}

function linkOptions(plan: Plan, summary: Summary, given: Fields, nodesAreColored: boolean): Fields {
  const { linkCount, linkFields, colored, file } = summary;
  const options: Fields = {
    linkText: plan.linkText,
    linkWeight: plan.linkWeight,
    directed: file.directed === true || undefined,
  };
  if (fieldOf(linkFields, 'dash')) options.linkLineDash = 'dash';
  // A merged link is as wide as its count, or as the sum of its amounts.
  const { mergeLinks } = summary.times;
  if (mergeLinks && plan.linkWidth) options.aggregate = { [plan.linkWidth]: 'sum' };
  if (linkCount <= 60 && !mergeLinks && !fieldOf(linkFields, 'width') && !given.linkWidthRange) options.linkWidth = 1.5;
  if (plan.linkWidth && typeof given.linkWidth !== 'number') {
    const isSigned = fieldOf(linkFields, plan.linkWidth)!.min < 0;
    if (!isSigned) options.linkWidth = plan.linkWidth;
    else if (!given.linkWidth) options.linkMagnitude = plan.linkWidth;
    options.linkWidthRange = linkCount > 1000 ? [0.5, 3] : linkCount > 100 ? [0.75, 5] : [1, 6];
  }
  if (given.linkAutoColorBy && colored.links > 0.5) options.linkColor = '';
  if (given.linkColor || given.linkColorScale || given.linkAutoColorBy || colored.links) return options;
  if (plan.linkSign) return { ...options, linkColorScale: signScale(fieldOf(linkFields, plan.linkSign)!) };
  if (plan.linkColor)
    return { ...options, linkAutoColorBy: plan.linkColor, linkPalette: 'colorblind', linkOpacity: 0.8 };
  // The default opacity is meant for many links. Where there are few, each one matters.
  if (plan.form === 'diagram' || linkCount <= 100) return { ...options, linkOpacity: linkCount <= 150 ? 0.6 : 0.4 };
  return nodesAreColored
    ? { ...options, linkColor: '@source', linkOpacity: linkCount > 5000 && !plan.isMap ? 0.3 : 0.5 }
    : options;
}

function panelOptions({ nodeCount }: Summary, { width, height }: Room, looks: Fields): Fields {
  const keyed = [
    'nodeAutoColorBy',
    'linkAutoColorBy',
    'nodeColorScale',
    'linkColorScale',
    'nodeSizeRange',
    'linkWidthRange',
  ];
  const hasRoom = width >= 300 && height >= 260;
  // A map has its names on it, and a phone has no room to repeat them.
  const legend = hasRoom && (looks.layout === 'map' ? width >= PHONE_WIDTH : keyed.some((name) => looks[name]));
  return {
    highlight: 'neighbors',
    selectable: true,
    legend,
    legendPosition: legend && width < PHONE_WIDTH ? 'bottom' : undefined,
    details: hasRoom,
    timeline: hasRoom && !!(looks.linkTime ?? looks.nodeTime),
    search: hasRoom && nodeCount >= 2 * FEW_NODES,
    // A phone has its pinch.
    controls: hasRoom && width >= PHONE_WIDTH && nodeCount >= FEW_NODES,
  };
}

/** Labels and lines keep their size in pixels, so on a phone they would crowd the smaller graph. */
function phoneOptions({ nodeCount }: Summary, looks: Fields): Fields {
  if (nodeCount < 2 * FEW_NODES || looks.nodeShape) return {};
  const [thinnest, thickest] = looks.linkWidthRange ?? [];
  return {
    ...(looks.nodeTextSizeRange ? { nodeTextSizeRange: [10, 12] } : { nodeTextSize: 10 }),
    textMaxWidth: 9,
    linkWidthRange: thickest && [Math.min(thinnest, 0.5), thickest / 2],
  };
}

/** The options for a plan. Those in `given` are left out, and what the file asks for wins over the rules. */
export function optionsFor(plan: Plan, summary: Summary, room: Room, given: Fields): Fields {
  const { places, nodeFields, shapes, file } = summary;
  // Where a drawing has sizes too, they and its positions only make sense together.
  const hasSizes = nodeFields.some(({ name, coverage }) => name === 'val' && coverage > 0.5) || shapes?.coverage === 1;
  const asked = { ...file.defaultOptions, ...summary.hierarchy, ...given };
  const isDrawnToScale = plan.form === 'drawing' && places === 'pinned' && (hasSizes || !!asked.nodeWidth);
  const choosesLayout =
    !given.dagMode && asked.layout !== 'radial' && (given.layout === undefined || given.layout === 'layered');

  const looks: Fields = {};
  // Traces bring their own layout and looks.
  if (!given.traces) {
    Object.assign(looks, choosesLayout && layoutOptions(plan, summary, isDrawnToScale), summary.hierarchy);
    // The dates of a hierarchy's nodes, such as when people were hired, are seldom what it is about.
    const hasMereDates = (summary.hierarchy || plan.form === 'diagram') && summary.times.nodeTime !== 'spells';
    Object.assign(looks, summary.times, hasMereDates && { nodeTime: undefined });
    Object.assign(looks, nodeOptions(plan, summary, asked, isDrawnToScale));
    Object.assign(
      looks,
      linkOptions(plan, summary, asked, !!looks.nodePalette || !!plan.isMap || summary.colored.nodes > 0.5),
    );
    Object.assign(looks, room.width < PHONE_WIDTH && phoneOptions(summary, looks));
  }
  const chosen = Object.entries({ ...looks, ...panelOptions(summary, room, { ...looks, ...asked }) })
    .filter(([name, value]) => value !== undefined && value !== false && !(name in given))
    .map(([name, value]) => [name, asked[name] ?? value]);
  return Object.fromEntries(chosen);
}
