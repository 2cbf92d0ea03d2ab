import ForceGraph2D from 'react-force-graph-2d';

/** A server component, which can pass data but no functions. */
export default function Page() {
  return <ForceGraph2D width={400} height={300} graphData={{ nodes: [{ id: 1 }], links: [] }} />;
}
