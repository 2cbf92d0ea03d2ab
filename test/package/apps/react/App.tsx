import 'force-graph-element';
import type {} from 'force-graph-element/react';
import { StrictMode, useState, useSyncExternalStore } from 'react';
import { byRank, people } from '../people';

const never = () => () => {};

function Graph() {
  const [data, setData] = useState(people);
  const [ranked, setRanked] = useState(true);
  const [shown, setShown] = useState(true);
  const [clicked, setClicked] = useState('');
  // React sets no properties or listeners on a custom element that it hydrates. A new key mounts it afresh.
  const side = useSyncExternalStore(
    never,
    () => 'client',
    () => 'server',
  );
  return (
    <>
      <button onClick={() => setData({ ...data, nodes: [...data.nodes, { id: 'Cy', rank: 1 }] })}>add</button>
      <button onClick={() => setRanked(false)}>reset</button>
      <button onClick={() => setShown(false)}>remove</button>
      <output>{clicked}</output>
      {shown && (
        <force-graph
          key={side}
          data={data}
          enableNodeDrag={false}
          nodeVal={ranked ? byRank : undefined}
          onnode-click={(event) => setClicked(event.detail.node.id)}
        />
      )}
    </>
  );
}

export const app = (
  <StrictMode>
    <Graph />
  </StrictMode>
);
