import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';

export default {
  base: './',
  plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag === 'force-graph' } } }), svelte()],
  build: { rollupOptions: { input: ['react', 'vue', 'svelte', 'angular'].map((name) => `${name}/index.html`) } },
};
