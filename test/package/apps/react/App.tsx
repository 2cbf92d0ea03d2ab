import 'force-graph-element';
import type { ForceGraphElement } from 'force-graph-element';
import type {} from 'force-graph-element/react';
import { StrictMode, useEffect, useRef, useState, type ComponentType } from 'react';
import { byRank, people, type Person } from '../people';

interface GraphProps {
  data: ReturnType<typeof people>;
  nodeVal?: typeof byRank;
  onClick(id: string): void;
}

export function WithProps({ data, nodeVal, onClick }: GraphProps) {
  return (
    <force-graph
      data={data}
      enableNodeDrag={false}
      nodeVal={nodeVal}
      onnode-click={(event) => onClick(event.detail.node.id)}
    />
  );
}

/** React sets no properties or listeners on a custom element that it hydrates, so effects do. */
export function WithEffects({ data, nodeVal, onClick }: GraphProps) {
  const ref = useRef<ForceGraphElement<Person>>(null);
  useEffect(() => {
    Object.assign(ref.current!, { data, nodeVal, enableNodeDrag: false });
  }, [data, nodeVal]);
  useEffect(() => {
    const listening = new AbortController();
    ref.current!.addEventListener('node-click', ({ detail }) => onClick(detail.node.id), { signal: listening.signal });
    return () => listening.abort();
  }, [onClick]);
  return <force-graph ref={ref} />;
}

function Page({ Graph }: { Graph: ComponentType<GraphProps> }) {
  const [data, setData] = useState(people);
  const [ranked, setRanked] = useState(true);
  const [shown, setShown] = useState(true);
  const [clicked, setClicked] = useState('');
  return (
    <>
      <button onClick={() => setData({ ...data, nodes: [...data.nodes, { id: 'Cy', rank: 1 }] })}>add</button>
      <button onClick={() => setRanked(false)}>reset</button>
      <button onClick={() => setShown(false)}>remove</button>
      <output>{clicked}</output>
      {shown && <Graph data={data} nodeVal={ranked ? byRank : undefined} onClick={setClicked} />}
    </>
  );
}

export const app = (Graph: ComponentType<GraphProps>) => (
  <StrictMode>
    <Page Graph={Graph} />
  </StrictMode>
);
