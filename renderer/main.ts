// Imported here and not from CSS, so that the build lists their licences.
import '@fontsource-variable/inter/wght.css'
import '@fontsource-variable/jetbrains-mono/wght.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import './styles/base.css'
import AppFrame from './frame/AppFrame.vue'
import { lab, openConnection } from './stores/connection.ts'
import { useNotices } from './stores/notices.ts'
import { useRun } from './stores/run.ts'
import { applyTheme } from './ui/theme.ts'

async function start(): Promise<void> {
  applyTheme()
  await openConnection()
  const app = createApp(AppFrame).use(createPinia())
  app.config.errorHandler = useNotices().report
  const run = useRun()
  await run.refresh()
  // A run's first moments keep two cores busy with compiling, so it stands aside while the window is built.
  const { running } = run
  if (running) void lab.run.pause()
  app.mount('#app')
  if (running) await run.change(lab.run.run())
}

start().catch((error: unknown) => {
  document.body.textContent = `Phase196 could not start. ${String(error)}`
  throw error
})
