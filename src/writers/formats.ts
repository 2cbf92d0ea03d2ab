export const WRITTEN_FORMATS = ['json', 'graphml', 'gexf', 'gml', 'dot', 'mermaid', 'csv'] as const;
export type WrittenFormat = (typeof WRITTEN_FORMATS)[number];

const ALIASES: Record<string, string | undefined> = { gv: 'dot', mmd: 'mermaid' };

/** Takes a format's name or its extension. */
export function writtenFormat(name: unknown): WrittenFormat | undefined {
  const word = String(name).toLowerCase();
  return WRITTEN_FORMATS.find((format) => format === word || format === ALIASES[word]);
}
