<script lang="ts">
  import 'force-graph-element';
  import type {} from 'force-graph-element/svelte';
  import { byRank, people } from '../people';

  const data = $state(people());
  let ranked = $state(true);
  let shown = $state(true);
  let clicked = $state('');
</script>

<button onclick={() => data.nodes.push({ id: 'Cy', rank: 1 })}>add</button>
<button onclick={() => (ranked = false)}>reset</button>
<button onclick={() => (shown = false)}>remove</button>
<output>{clicked}</output>
{#if shown}
  <force-graph
    data={$state.snapshot(data)}
    enableNodeDrag={false}
    nodeVal={ranked ? byRank : undefined}
    onnode-click={(event) => (clicked = event.detail.node.id)}
  ></force-graph>
{/if}
