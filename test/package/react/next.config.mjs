export default {
  output: 'export',
  // The test checks the types itself.
  typescript: { ignoreBuildErrors: true },
  turbopack: { resolveAlias: { 'react-force-graph-2d': 'force-graph-element/compat/react' } },
};
