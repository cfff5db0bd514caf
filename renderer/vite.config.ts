import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type Plugin } from 'vite';

/** One stray import would bring these in, and zod's probe for `eval` breaks the page's policy. */
const ENGINE_ONLY = ['zod'];

const keepEngineOut: Plugin = {
  name: 'keep-engine-out',
  enforce: 'pre',
  resolveId(name, importer) {
    if (ENGINE_ONLY.includes(name)) this.error(`The page must not load ${importer}, which imports ${name}.`);
  },
};

export default defineConfig({
  root: import.meta.dirname,
  base: './',
  publicDir: false,
  plugins: [keepEngineOut, svelte({ configFile: false, compilerOptions: { runes: true } })],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'chrome114',
    // The content security policy allows files of the app's own origin alone, so nothing is inlined.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    // The page is read from disk, so the size of a chunk costs no download.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
});
