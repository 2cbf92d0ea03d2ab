// The elements in which yEd, yEd Live and yFiles describe a drawing.

import { styledLines, type StyledLine } from '../emphasis.js';
import { plainLabel } from '../markup.js';
import { toDecimal } from '../values.js';
import type { Drawing, Label, Point } from '../yed/drawing.js';
import type { XmlElement } from './walk.js';

const CURVES = new Map<string, Drawing['curve']>(
  Object.entries({ SplineEdge: 'through', ArcEdge: 'through', BezierEdge: 'near', QuadCurveEdge: 'near' } as const),
);
/** A free label is at an end of its edge if it is this near to it, as a share of the first or the last segment. */
const NEAR_END = 0.2;

/** Where a label stands is known before the label closes. */
const freeEnds = new WeakMap<XmlElement, Label['end']>();

function readLabel(element: XmlElement, { labels }: Drawing): void {
  const { attributes } = element;
  const text = plainLabel(element.text.trim() || (attributes.Text ?? ''));
  if (!text || attributes.visible === 'false') return;
  const side = /^([st])(head|tail|centr)$/.exec(attributes.modelPosition ?? '')?.[1];
  const end = side ? (side === 's' ? 'source' : 'target') : freeEnds.get(element);
  const fontSize = toDecimal(attributes.fontSize);
  labels.push({
    text,
    end,
    color: attributes.textColor,
    align: attributes.alignment,
    fontStyle: attributes.fontStyle,
    isUnderlined: attributes.underlinedText === 'true',
    ...(fontSize > 0 && { fontSize }),
  });
}

/** Static members are underlined, and abstract ones italic, which takes HTML. */
function linesOf(members: string): StyledLine[] {
  if (plainLabel(members) !== members) return styledLines(members, plainLabel);
  return members ? members.split('\n').map((text) => ({ text })) : [];
}

/** A negative segment is counted from the target. */
function readFreePlace({ attributes, parent }: XmlElement, { bends = [] }: Drawing): void {
  const [ratio, segment] = [toDecimal(attributes.ratio), toDecimal(attributes.segment)];
  const isLast = segment === -1 || segment === bends.length;
  const end = segment === 0 && ratio < NEAR_END ? 'source' : isLast && ratio > 1 - NEAR_END ? 'target' : undefined;
  if (parent?.parent) freeEnds.set(parent.parent, end);
}

/** Adds what a closing element says. Of the several drawings of a group, the caller passes only one. */
export function readYedElement(element: XmlElement, drawing: Drawing): void {
  const { name, attributes, text, parent } = element;
  const numbers = (...names: string[]): number[] => names.map((key) => toDecimal(attributes[key]));
  const hasNoColor = attributes.hasColor === 'false';
  switch (name) {
    case 'Geometry':
      drawing.box ??= numbers('x', 'y', 'width', 'height');
      break;
    case 'RectD':
      drawing.box ??= numbers('X', 'Y', 'Width', 'Height');
      break;
    case 'Fill':
      drawing.color ??= attributes.color;
      drawing.isHollow ??= hasNoColor || attributes.transparent === 'true';
      break;
    case 'BorderStyle':
    case 'LineStyle':
      drawing[name === 'LineStyle' ? 'color' : 'outline'] ??= attributes.color;
      Object.assign(drawing, {
        hasNoOutline: hasNoColor,
        width: numbers('width')[0],
        line: attributes.type,
      });
      break;
    case 'Property':
      if (attributes.name === 'doubleBorder') drawing.hasDoubleOutline = attributes.value === 'true';
      break;
    case 'State':
      drawing.isClosed = attributes.closed === 'true';
      break;
    case 'Shape':
      drawing.shape ??= attributes.type;
      break;
    case 'GenericNode':
    case 'UMLClassNode':
    case 'UMLNoteNode':
    case 'SVGNode':
    case 'ImageNode':
      drawing.shape ??= attributes.configuration ?? name;
      break;
    case 'UML':
      if (attributes.omitDetails === 'true') drawing.compartments = [];
      drawing.stereotype = attributes.stereotype;
      break;
    case 'AttributeLabel':
    case 'MethodLabel':
      (drawing.compartments ??= []).push(linesOf(text.trim()));
      break;
    case 'Arrows':
      drawing.arrows = [attributes.source, attributes.target];
      break;
    case 'Path':
      drawing.offsets = [numbers('sx', 'sy'), numbers('tx', 'ty')] as Point[];
      break;
    case 'Point':
      if (parent?.name === 'Path') (drawing.bends ??= []).push(numbers('x', 'y') as Point);
      break;
    case 'Bend':
      (drawing.bends ??= []).push((attributes.Location ?? '').split(',', 2).map(toDecimal) as Point);
      break;
    case 'SmartEdgeLabelModelParameter':
      return readFreePlace(element, drawing);
    case 'NodeLabel':
    case 'EdgeLabel':
    case 'Label.Text':
    case 'Label':
      return readLabel(element, drawing);
    default:
      drawing.curve ??= CURVES.get(name);
  }
}
