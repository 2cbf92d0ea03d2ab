// Compiled, never run: what must pass the type checker, and what must not.

import type { ForceGraphElement } from 'force-graph-element';
import type {} from 'force-graph-element/react';
import { forceManyBody } from 'force-graph-element/forces';
import { people, type Person } from './people';

const loose = document.createElement('force-graph');
loose.data = people();
loose.nodeColor = (node) => node.anything;
loose.nodeRelSize = undefined;
loose.nodeRelSize = loose.nodeRelSize * 2;
loose.d3Force('charge').strength(-120);
loose.d3Force('link').distance((link) => link.source.x);
loose.d3Force('charge', forceManyBody());
loose.addEventListener('click', (event) => event.clientX);
// @ts-expect-error: a number is wanted
loose.nodeRelSize = 'large';

declare const typed: ForceGraphElement<Person, { source: string; target: string; weight: number }>;
typed.nodeVal = (node) => node.rank + node.x;
typed.linkWidth = (link) => link.weight * link.source.rank;
typed.addEventListener('link-click', ({ detail }) => detail.link.target.id.toUpperCase());
// @ts-expect-error: a person has no age
typed.addEventListener('node-click', ({ detail }) => detail.node.age);

export const right = <force-graph src="people.csv" node-rel-size={6} onzoom={({ detail }) => detail.byUser} />;
// @ts-expect-error: no such mode
export const wrongValue = <force-graph dagMode="sideways" />;
// @ts-expect-error: no such field
export const wrongDetail = <force-graph onnode-click={({ detail }) => detail.link} />;
