import { ChartColumn, Columns2, Ghost, Plus } from '@lucide/vue'
import type { ExportFormat } from '../../lab/protocol/scope.ts'
import type { Command } from '../frame/contribution.ts'
import { lab, shell } from '../stores/connection.ts'
import { useLayout } from '../stores/layout.ts'
import { useNotices } from '../stores/notices.ts'
import { fileNameOf } from '../stores/project.ts'
import { useRun } from '../stores/run.ts'
import { useScope } from '../stores/scope.ts'
import { useDisplay } from './display.ts'
import { ofScope } from './navigation-commands.ts'
import { pictureOfScope } from './picture.ts'
import { contains, secondsAt } from './time-axis.ts'
import { visibleEdges } from './visible-edges.ts'

const GHOST = 'ghost'

function toggleCursors(): void {
  const scope = useScope()
  if (scope.cursors !== null) return void (scope.cursors = null)
  scope.moveTo(scope.range)
  scope.cursors = { a: secondsAt(scope.range, 0.3), b: secondsAt(scope.range, 0.7) }
  Object.assign(useDisplay(), { showsAnalysis: true, analysis: 'measurements' })
}

/** A ghost that was held on a trigger follows the trigger. Any other stays at its own time of the run. */
async function holdGhost(): Promise<void> {
  const scope = useScope()
  const heldTrigger = scope.triggerSeconds
  await lab.scope.holdGhost(useDisplay().signals, scope.range)
  scope.setOverlay({
    id: GHOST,
    label: heldTrigger === null ? 'Ghost' : 'Ghost, on the trigger',
    async view(request, triggerSeconds) {
      const shift = heldTrigger === null || triggerSeconds === null ? 0 : triggerSeconds - heldTrigger
      const traces = await lab.scope.viewGhost({
        ...request,
        fromSeconds: request.fromSeconds - shift,
        toSeconds: request.toSeconds - shift,
      })
      return {
        traces: traces.map((trace) => trace && { ...trace, seconds: trace.seconds.map((seconds) => seconds + shift) }),
      }
    },
    onRemove: () => lab.scope.dropGhost().catch(useNotices().report),
  })
  if (heldTrigger === null) useNotices().inform('The run is held as a ghost. Change something and reset to compare.')
}

/** Steps through the edges of the logic lanes on the screen, as clicking on each would. */
function pickNextEdge(): void {
  const scope = useScope()
  const { charts, shot, widthPixels } = useDisplay()
  const edges = charts
    .flatMap(({ kind, traces }) => (kind === 'logic' ? traces : []))
    .flatMap(({ signal }) => visibleEdges(signal, shot?.traces.get(signal), scope.range, widthPixels))
    .sort((first, second) => first.seconds - second.seconds)
  if (edges.length === 0) return useNotices().inform('Zoom in until single edges show.')
  const picked = scope.pickedEdge
  const index =
    picked && contains(scope.range, picked.seconds)
      ? edges.findIndex(({ signal, seconds }) => signal === picked.signal && seconds === picked.seconds)
      : -1
  scope.mode = 'hold'
  scope.pickedEdge = edges[(index + 1) % edges.length]
}

export function toolCommands(): Command[] {
  const scope = useScope()
  const display = useDisplay()
  const hasGhost = (): boolean => scope.overlays.some(({ id }) => id === GHOST)
  return ofScope('scope-tools', [
    {
      id: 'scope.add-signal',
      label: 'Add a signal…',
      icon: Plus,
      shortcut: 'A',
      run: () => (display.picksSignals = true),
    },
    {
      id: 'scope.cursors',
      label: 'Cursors',
      icon: Columns2,
      shortcut: 'C',
      checked: () => scope.cursors !== null,
      run: toggleCursors,
    },
    {
      id: 'scope.analysis',
      label: 'Measurements, spectrum and current vector',
      icon: ChartColumn,
      shortcut: 'M',
      checked: () => display.showsAnalysis,
      run: () => (display.showsAnalysis = !display.showsAnalysis),
    },
    {
      id: 'scope.ghost',
      label: 'Hold as a ghost',
      icon: Ghost,
      shortcut: 'G',
      enabled: () => hasGhost() || useRun().endSeconds > 0,
      checked: hasGhost,
      run: () => (hasGhost() ? scope.removeOverlay(GHOST) : holdGhost()),
    },
    { id: 'scope.pick-edge', label: 'Pick the next edge', shortcut: 'E', run: pickNextEdge },
  ])
}

export const EXPORT_FORMATS = ['csv', 'vcd', 'png'] as const

async function exportVisible(format: ExportFormat | 'png'): Promise<void> {
  const content =
    format === 'png'
      ? await pictureOfScope()
      : await lab.scope.exportRange(format, useDisplay().signals, useScope().range)
  const { project } = useRun()
  const stem = project?.example ?? fileNameOf(project?.path ?? 'scope').replace(/\.[^.]*$/, '')
  const saved = await shell.saveFile(`${stem}.${format}`, content)
  if (saved !== null) useNotices().inform(`Saved ${fileNameOf(saved)}.`)
}

export function exportCommands(): Command[] {
  return ofScope(
    'export',
    EXPORT_FORMATS.map((format) => ({
      id: `scope.export-${format}`,
      label: `Export the visible range as ${format.toUpperCase()}…`,
      menu: 'File',
      enabled: () => useLayout().view === 'scope' && useDisplay().signals.length > 0,
      run: () => exportVisible(format),
    })),
  )
}
