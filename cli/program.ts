import { Command } from 'commander'
import { existsSync } from 'node:fs'
import { didYouMean } from '../emulator/text/suggest.ts'
import manifest from '../package.json' with { type: 'json' }
import { addAsmCommand } from './commands/asm.ts'
import { addCaptureCommand } from './commands/capture.ts'
import { addDisasmCommand } from './commands/disasm.ts'
import { addNewCommand } from './commands/new.ts'
import { addReplayCommand } from './commands/replay.ts'
import { addRunCommand } from './commands/run.ts'
import { addSweepCommand } from './commands/sweep.ts'

/** The `phase196` command. Usage errors are thrown, so that the caller chooses the exit code. */
export function createProgram(): Command {
  const program = new Command('phase196')
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError('(add --help for usage)')
    .enablePositionalOptions()
    .exitOverride()

  addRunCommand(program)
  addReplayCommand(program)
  addSweepCommand(program)
  addCaptureCommand(program)
  addAsmCommand(program)
  addDisasmCommand(program)
  addNewCommand(program)
  return program
    .argument('[file]', 'a scenario or firmware to open in the workbench')
    .option('--browser', 'serve the workbench for a browser instead of opening its window')
    .allowExcessArguments()
    .allowUnknownOption()
    .action(async (file: string | undefined, { browser }: { browser?: boolean }) => {
      refuseStrayWords(program)
      const { openWorkbench } = await import('./launch/open-workbench.ts')
      return openWorkbench({ file, browser })
    })
}

/** A misspelt command arrives as a file to open, followed by that command's own arguments. */
function refuseStrayWords(program: Command): void {
  const [first = '', ...rest] = program.args
  const option = program.args.find((word) => word.startsWith('-'))
  const hint = existsSync(first)
    ? ''
    : didYouMean(
        first,
        program.commands.map((command) => command.name()),
      )
  if (hint !== '') program.error(`error: unknown command '${first}'${hint}`)
  if (option !== undefined) program.error(`error: unknown option '${option}'`)
  if (rest.length > 0) program.error('error: the workbench opens one file; to test several, use phase196 run')
}
