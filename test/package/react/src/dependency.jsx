// Stands for code that cannot be edited. `linkDistance` has no effect in the wrapper.

import { createRoot } from 'react-dom/client';
import ForceGraph2D from 'react-force-graph-2d';

const data = { nodes: [{ id: 'Ada' }, { id: 'Bo' }], links: [{ source: 'Ada', target: 'Bo' }] };
const ref = { current: null };
const onEngineStop = () => (window.app = { ref, data });

createRoot(document.querySelector('main')).render(
  <ForceGraph2D
    {...{ ref, onEngineStop }}
    graphData={data}
    width={400}
    height={300}
    warmupTicks={200}
    cooldownTicks={0}
    linkDistance={200}
    nodeLabel={({ id }) => <b>{id}</b>}
  />,
);
