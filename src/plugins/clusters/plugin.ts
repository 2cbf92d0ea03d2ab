import { clustersLayout, mean, type ClusterSettings } from '../../algorithms.js';
import { ColumnReader, extentOf, Watch, type Plugin, type PluginHost } from '../../plugin.js';

const DEFAULT_DISTANCE = 30;

function readSettings({ scene, layout, options, problems }: PluginHost): ClusterSettings {
  const { linkStrength, linkDistance } = options;
  const { collisionRadius, center } = layout;
  const links = new ColumnReader(scene.graph.links, 'links', problems);
  const distances = links.numbers('linkDistance', linkDistance, DEFAULT_DISTANCE);
  return {
    radius: scene.nodes.radius.map((_, i) => Math.max(...extentOf(scene.nodes, i), collisionRadius?.[i] ?? 0)),
    weights: linkStrength === undefined ? undefined : links.numbers('linkStrength', linkStrength, 1),
    linkDistance: distances.length ? mean(distances) : undefined,
    center,
  };
}

export default {
  name: 'clusters',
  setup(host) {
    const { layout, options } = host;
    const inputs = new Watch();
    let settings: ClusterSettings;
    host.addLayout(
      clustersLayout(() => {
        const { x, y } = layout.center;
        if (inputs.changed(host.scene, layout.collisionRadius, options.linkStrength, options.linkDistance, x, y)) {
          settings = readSettings(host);
        }
        return settings;
      }),
    );
  },
} satisfies Plugin;
