import vue from '@vitejs/plugin-vue'
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { defineConfig, type BuildEnvironmentOptions, type EnvironmentOptions, type Plugin } from 'vite'
import { APP_FOLDER, BUILD_FOLDER, PACKAGE_FOLDER, PAGE_FOLDER } from './cli/launch/folders.ts'
import manifest from './package.json' with { type: 'json' }

const source = (path: string): string => join(PACKAGE_FOLDER, path)

/** V8 folds a top-level `const` into the code that uses it, but loads a `var` each time. */
const FAST_OUTPUT = { topLevelVar: false }

/** Each NAME.worker.ts under `folder` is an entry of its own, written beside the code that starts it. */
function workersIn(folder: string): Record<string, string> {
  const paths = readdirSync(source(folder), { recursive: true, encoding: 'utf8' })
  const workers = paths.filter((path) => path.endsWith('.worker.ts'))
  return Object.fromEntries(workers.map((path) => [basename(path, '.ts'), source(join(folder, path))]))
}

/** CommonJS with every dependency inside, so the app needs no node_modules and runs on Electron 25 and later. */
function electronScripts(input: Record<string, string>, build: BuildEnvironmentOptions = {}): EnvironmentOptions {
  return {
    consumer: 'server',
    resolve: { noExternal: true, external: ['electron'] },
    build: {
      ...build,
      target: 'node18',
      outDir: APP_FOLDER,
      emptyOutDir: false,
      emitAssets: true,
      rolldownOptions: {
        input,
        output: { ...FAST_OUTPUT, format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' },
      },
    },
  }
}

function appManifest(): Plugin {
  const { name, productName, version, description } = manifest
  return {
    name: 'app-manifest',
    applyToEnvironment: (environment) => environment.name === 'main',
    generateBundle() {
      const app = { name, productName, version, description, main: 'main.cjs' }
      this.emitFile({ type: 'asset', fileName: 'package.json', source: JSON.stringify(app, null, 2) })
      this.emitFile({ type: 'asset', fileName: 'icon.png', source: readFileSync(source('build/icon.png')) })
    },
  }
}

function contentSecurityPolicy(): Plugin {
  return {
    name: 'content-security-policy',
    transformIndexHtml(_, { server }) {
      const content = [
        "default-src 'none'",
        "script-src 'self'",
        // The editor writes its themes into style elements.
        "style-src 'self' 'unsafe-inline'",
        "img-src 'self' data: blob:",
        "font-src 'self' data:",
        ...(server === undefined ? ["connect-src 'self'"] : ["connect-src 'self' ws:", "worker-src 'self' blob:"]),
        "base-uri 'none'",
        "form-action 'none'",
      ].join('; ')
      return [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content }, injectTo: 'head-prepend' }]
    },
  }
}

export default defineConfig({
  root: source('renderer'),
  cacheDir: source('node_modules/.vite'),
  base: './',
  plugins: [vue(), contentSecurityPolicy(), appManifest()],
  server: { host: '127.0.0.1' },
  worker: { format: 'es', rolldownOptions: { output: FAST_OUTPUT } },
  build: {
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    reportCompressedSize: false,
    copyPublicDir: false,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  environments: {
    // One page serves both Electron and the browser.
    client: {
      build: {
        target: 'chrome114',
        outDir: PAGE_FOLDER,
        emptyOutDir: true,
        // It comes from this machine, not over a network.
        chunkSizeWarningLimit: 2000,
      },
    },
    main: electronScripts({ main: source('main/main.ts'), ...workersIn('main') }),
    // A sandboxed preload script cannot load a second file, so it shares no chunk with the rest.
    preload: electronScripts({ preload: source('preload/preload.ts') }, { license: false }),
    library: {
      consumer: 'server',
      // Node would load these file by file, which takes longer than all the rest of a command's start.
      resolve: { noExternal: ['zod', 'yaml'] },
      build: {
        target: 'node20',
        outDir: BUILD_FOLDER,
        emptyOutDir: false,
        rolldownOptions: {
          input: { index: source('index.ts'), cli: source('cli/main.ts'), ...workersIn('cli') },
          output: { ...FAST_OUTPUT, entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
  },
})
