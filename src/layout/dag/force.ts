import source from 'inline-source:./steps.ts';
import type { ForceType } from '../contract.js';
import create, { type DagParams } from './steps.js';

/** Holds nodes on the levels of a hierarchy. */
export const dagForce: ForceType<DagParams> = { name: 'dag', create, source };
