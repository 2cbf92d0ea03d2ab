// The lists `graphics` and `LabelGraphics`, as yEd writes them in GML.

import { plainLabel } from '../markup.js';
import { isRecord, type Fields } from '../records.js';
import type { Drawing, Label, Point } from '../yed/drawing.js';

const CURVES = new Map<unknown, Drawing['curve']>(
  Object.entries({ spline: 'through', arc: 'through', bezier: 'near', quadCurve: 'near' } as const),
);

const textIn = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const numberIn = (value: unknown): number => (typeof value === 'number' ? value : NaN);
/** A key that repeats has made an array. */
const listsIn = (value: unknown): Fields[] => [value].flat().filter(isRecord);

function labelsOf({ LabelGraphics, label }: Fields): Label[] {
  const lists = listsIn(LabelGraphics);
  return (lists.length ? lists : [{}]).flatMap((list: Fields, i): Label[] => {
    const text = plainLabel(String(list.text ?? (i ? '' : (label ?? ''))));
    const side = /^([st])(head|tail|centr)$/.exec(textIn(list.position) ?? '')?.[1];
    const end = side ? (side === 's' ? 'source' : 'target') : undefined;
    const fontSize = numberIn(list.fontSize) > 0 ? list.fontSize : undefined;
    return text && list.visible !== 0
      ? [
          {
            text,
            end,
            fontSize,
            color: textIn(list.color),
            align: textIn(list.alignment),
            fontStyle: textIn(list.fontStyle),
            isUnderlined: list.underlineText === 1,
          },
        ]
      : [];
  });
}

export function nodeDrawing(fields: Fields, graphics: Fields): Drawing {
  const [x, y, width, height] = [graphics.x, graphics.y, graphics.w, graphics.h].map(numberIn);
  return {
    labels: labelsOf(fields),
    box: [x - width / 2, y - height / 2, width, height],
    shape: textIn(graphics.customconfiguration) ?? textIn(graphics.type),
    isHollow: graphics.hasFill === 0,
    outline: textIn(graphics.outline),
    hasNoOutline: graphics.hasOutline === 0,
    width: numberIn(graphics.outlineWidth),
    line: textIn(graphics.outlineStyle),
  };
}

/** `Line` starts and ends at the centres of the nodes. */
export function linkDrawing(fields: Fields, graphics: Fields): Drawing {
  const { arrow, sourceArrow, targetArrow, Line, type } = graphics;
  const nameOf = (own: unknown, word: string): string | undefined =>
    own && own !== 'none' ? String(own) : arrow === word || arrow === 'both' ? 'standard' : undefined;
  const points = listsIn(Line?.point).map(({ x, y }): Point => [numberIn(x), numberIn(y)]);
  return {
    labels: labelsOf(fields),
    arrows:
      (arrow ?? sourceArrow ?? targetArrow) ? [nameOf(sourceArrow, 'first'), nameOf(targetArrow, 'last')] : undefined,
    bends: points.slice(1, -1),
    anchors: ['Source', 'Target'].map(
      (end) => [fields.edgeAnchor?.[`x${end}`], fields.edgeAnchor?.[`y${end}`]].map(numberIn) as Point,
    ),
    curve: CURVES.get(type),
  };
}
