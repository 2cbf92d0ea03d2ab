// Converts between the screen and the downward flow in which the steps work.

import type { LayoutDirection } from '../contract.js';
import type { Size } from './steps/types.js';
import type { Sides } from '../../graph/types.js';

/** The shape of a typical screen. The element's own would make the picture depend on its size. */
export const ASPECT = 1.6;

export const isHorizontal = (direction: LayoutDirection): boolean => direction === 'lr' || direction === 'rl';
/** 1 when the flow runs towards greater coordinates. */
export const signOf = (direction: LayoutDirection): number => (direction === 'td' || direction === 'lr' ? 1 : -1);

export function sidesInFlow({ left, right, top, bottom }: Sides, direction: LayoutDirection): Sides {
  if (direction === 'td') return { left, right, top, bottom };
  if (direction === 'bu') return { left, right, top: bottom, bottom: top };
  if (direction === 'lr') return { left: top, right: bottom, top: left, bottom: right };
  return { left: top, right: bottom, top: right, bottom: left };
}

export function sizeInFlow(width: number, height: number, direction: LayoutDirection): Size {
  return isHorizontal(direction) ? { width: height, height: width } : { width, height };
}

export function pointOnScreen(across: number, along: number, direction: LayoutDirection): [x: number, y: number] {
  return isHorizontal(direction) ? [signOf(direction) * along, across] : [across, signOf(direction) * along];
}
