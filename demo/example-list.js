/** The pages in examples/, by topic. */
export const EXAMPLES = {
  Start: { basic: 'One tag', auto: 'One attribute', files: 'Your own file', compat: 'The chainable API' },
  Looks: {
    labels: 'Labels',
    shapes: 'Shapes and images',
    links: 'Links',
    'color-scales': 'Colour scales',
    theming: 'Theming',
    painters: 'Painters',
  },
  Layout: {
    forces: 'Forces',
    clusters: 'Communities',
    dag: 'Trees and DAGs',
    groups: 'Groups',
    bounds: 'Bounds',
    walls: 'Walls',
    traces: 'Traces',
  },
  Explore: {
    highlight: 'Highlighting',
    selection: 'Selection and pins',
    search: 'Search and details',
    filter: 'Filters',
    focus: 'Focus',
    navigation: 'Minimap and controls',
    keyboard: 'Keyboard',
  },
  Extend: {
    annotations: 'Annotations',
    'node-slots': 'HTML on nodes',
    export: 'Export',
    'saved-layout': 'Saving a layout',
  },
};
