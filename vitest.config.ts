import { normalizePath } from 'vite'
import { defineConfig } from 'vitest/config'

const root = normalizePath(import.meta.dirname).replace(/[^\w/]/g, '\\$&')
/** Vitest would make a getter of each import, which slows the simulation down. Only Vite can load the examples. */
const LOADED_BY_NODE = new RegExp(`^${root}/(emulator|plant-models|lab)/(?!host/bundled-examples)`)

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    isolate: false,
    maxWorkers: '100%',
    execArgv: ['--import', 'tsx'],
    server: { deps: { external: [LOADED_BY_NODE] } },
  },
})
