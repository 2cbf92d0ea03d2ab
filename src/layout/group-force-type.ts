import source from 'inline-source:./group-steps.ts';
import type { ForceType } from './contract.js';
import create, { type GroupParams } from './group-steps.js';

/** Pulls the nodes of each group together, and keeps the groups apart. */
export const groupForce: ForceType<GroupParams> = { name: 'groups', create, source };
