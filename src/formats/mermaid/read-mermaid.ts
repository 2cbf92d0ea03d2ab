// The npm package mermaid is not used: its parsers are not exported, are large, and cannot pause.

import { OnDemand } from '../../on-demand.js';
import type { Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { readFlowchart } from './flowchart.js';
import { findDiagram, type Kind } from './markdown.js';

interface KindReader {
  read(text: string, reading: Reading): Steps<ParsedGraph>;
}

const READERS: Record<Exclude<Kind, 'flowchart'>, OnDemand<KindReader>> = {
  state: new OnDemand('its format', () => import('./state-diagram.js')),
  class: new OnDemand('its format', () => import('./class-diagram.js')),
  er: new OnDemand('its format', () => import('./er-diagram.js')),
  mindmap: new OnDemand('its format', () => import('./mind-map.js')),
};

export async function readMermaid(file: string, reading: Reading): Promise<Steps<ParsedGraph>> {
  const { kind, text } = findDiagram(file, reading);
  return kind === 'flowchart' ? readFlowchart(text, reading) : (await READERS[kind].load()).read(text, reading);
}
