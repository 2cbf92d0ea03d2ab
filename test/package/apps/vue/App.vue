<script setup lang="ts">
import 'force-graph-element';
import type { ForceGraphElement } from 'force-graph-element';
import type {} from 'force-graph-element/vue';
import { reactive, ref, useTemplateRef } from 'vue';
import { byRank, people } from '../people';

const data = reactive(people());
const graph = useTemplateRef<ForceGraphElement>('graph');
const ranked = ref(true);
const shown = ref(true);
const clicked = ref('');
const withOptional = location.hash === '#optional';
const optional = ref<{ size?: number; id?: string; drags?: boolean }>({});

function add() {
  data.nodes.push({ id: 'Cy', rank: 1 });
  graph.value!.d3ReheatSimulation();
}
</script>

<template>
  <button @click="add">add</button>
  <button @click="ranked = false">reset</button>
  <button @click="shown = false">remove</button>
  <button @click="optional = optional.id ? {} : { size: 7, id: 'name', drags: false }">toggle</button>
  <output>{{ clicked }}</output>
  <force-graph
    v-if="shown"
    ref="graph"
    :data="{ nodes: [...data.nodes], links: [...data.links] }"
    :enableNodeDrag="false"
    :nodeVal="ranked ? byRank : undefined"
    @node-click="clicked = $event.detail.node.id"
  />
  <force-graph
    v-if="withOptional"
    id="optional"
    :nodeRelSize="optional.size"
    :nodeId="optional.id"
    :enableNodeDrag="optional.drags"
  />
</template>
