/* global jest, expect, require */
/* eslint-disable @typescript-eslint/no-require-imports -- this is about `require` */
require('force-graph-element');

require('./cases.cjs')(
  { test, expect, beforeEach, afterEach, spyOn: jest.spyOn },
  {
    ForceGraph: require('force-graph-element/compat').default,
    ForceGraph2D: require('force-graph-element/compat/react').default,
    React: require('react'),
    createRoot: require('react-dom/client').createRoot,
  },
);
