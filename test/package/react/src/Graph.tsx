'use client';

import ForceGraph2D, { type ForceGraphMethods } from 'force-graph-element/compat/react';
import * as React from 'react';

const Title = React.createContext('');
const Name = ({ name }: { name: string }) => <b>{`${React.useContext(Title)} ${name}`}</b>;
/** React 18 has no `<Activity>`. */
const Activity: React.FC<{ mode: 'visible' | 'hidden'; children: React.ReactNode }> =
  Reflect.get(React, 'Activity') ?? (({ children }) => children);

function Sibling({ promise }: { promise?: Promise<void> }) {
  if (promise) throw promise;
  return null;
}

/** Puts what the test needs in `window.app`. */
export default function Graph() {
  const [data] = React.useState(() => ({
    nodes: ['Ada', 'Bo', 'Cy'].map((id) => ({ id })),
    links: ['Bo', 'Cy'].map((target) => ({ source: 'Ada', target })),
  }));
  const ref = React.useRef<ForceGraphMethods<{ id: string }>>(undefined);
  const [mode, setMode] = React.useState<'visible' | 'hidden'>('visible');
  const [promise, setPromise] = React.useState<Promise<void>>();
  const [stops, setStops] = React.useState(0);
  const [clicked, setClicked] = React.useState('');
  React.useEffect(() => {
    const suspend = (on: boolean) => setPromise(on ? new Promise(() => {}) : undefined);
    Object.assign(window, { app: { ref, data, setMode, suspend } });
  }, [data]);

  return (
    <Title.Provider value="Dr">
      <output>{`stops: ${stops}, clicked: ${clicked}`}</output>
      <React.Suspense fallback={<p>Waiting</p>}>
        <Sibling promise={promise} />
        <Activity mode={mode}>
          <ForceGraph2D
            ref={ref}
            graphData={data}
            width={400}
            height={300}
            cooldownTicks={10}
            nodeLabel={(node) => <Name name={node.id} />}
            onNodeClick={(node) => setClicked(node.id)}
            onEngineStop={() => setStops((count) => count + 1)}
            options={{ nodeText: 'id', minimap: true }}
          />
        </Activity>
      </React.Suspense>
    </Title.Provider>
  );
}
