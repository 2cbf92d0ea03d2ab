/** The pages in examples/, by topic. */
export const EXAMPLES = {
  Start: {
    auto: 'One attribute',
    basic: 'One tag',
    tutorial: 'The tutorial',
    react: 'React',
    compat: 'The chainable API',
  },
  Recipes: {
    investigation: 'An investigation',
    'concept-map': 'A concept-map editor',
    live: 'Live updates',
    'side-panel': 'A side panel',
    'server-rendered': 'A picture that comes alive',
    large: 'A very large graph',
  },
  Looks: {
    shapes: 'Shapes and images',
    links: 'Links',
    'color-scales': 'Colour scales',
    theming: 'Theming',
    painters: 'Painters',
  },
  Layout: {
    forces: 'Forces',
    map: 'A map of a network',
    dag: 'Trees and DAGs',
    groups: 'Groups',
    walls: 'Walls',
    traces: 'Traces',
  },
  Diagrams: {
    dependencies: 'Dependencies',
    kubernetes: 'A Kubernetes map',
    'source-tree': 'A source tree',
    elk: 'ELK as a layout',
    schema: 'A database schema',
    classes: 'A class diagram',
    'state-machine': 'A state machine',
    'org-chart': 'An org chart that expands',
  },
  Explore: {
    search: 'Search, details and keys',
    selection: 'Selection and pins',
  },
  Extend: {
    plugin: 'Your own plug-in',
    'own-layout': 'Your own layout',
    annotations: 'Annotations',
    'node-slots': 'HTML on nodes',
    export: 'Export',
  },
};
