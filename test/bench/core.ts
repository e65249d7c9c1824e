import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PACKAGE_FOLDER } from '../../cli/launch/folders.ts'
import { loadImage, Mcu, type Image, type McuOptions } from '../../emulator/index.ts'
import { cpuSecondsOf, median, type Figure } from './figure.ts'
import { findMame, mameRoundsPerSecond } from './mame.ts'

/**
 * speed-loop.hex multiplies, adds, shifts, looks up a table, branches and calls, in registers and ROM alone. It has 25
 * instructions a round on either branch, and counts its rounds in the long at 30H.
 */
const INSTRUCTIONS_PER_ROUND = 25
const COUNTER = 0x30
const TRIALS = 3
const TRIAL_STATES = 1e9
const FROM_EPROM: McuOptions = { ea: 'low', memory: [{ kind: 'rom', address: 0, size: 0x10000 }] }

export function core(): Figure[] {
  const image = loadImage(readFileSync(join(PACKAGE_FOLDER, 'test/fixtures/vectors/speed-loop.hex')), 'speed-loop.hex')
  const mame = findMame()
  const ours: number[] = []
  const fromEprom: number[] = []
  const theirs: number[] = []
  // In turns, so that both meet the same load on the machine.
  for (let trial = 0; trial < TRIALS; trial++) {
    ours.push(roundsPerSecond(image))
    if (mame !== undefined) theirs.push(mameRoundsPerSecond(mame, image, COUNTER))
  }
  for (let trial = 0; trial < TRIALS; trial++) fromEprom.push(roundsPerSecond(image, FROM_EPROM))

  const rate = (work: string, rounds: number[]): Figure => ({
    work,
    value: (median(rounds) * INSTRUCTIONS_PER_ROUND) / 1e6,
    unit: 'M instructions/s',
  })
  const external = rate('CPU core, from a described EPROM', fromEprom)
  if (mame === undefined) return [{ ...rate('CPU core', ours), note: 'install MAME for the yardstick' }, external]
  return [
    rate('CPU core', ours),
    rate("MAME's MCS-96 core", theirs),
    { work: 'CPU core against MAME', value: median(ours) / median(theirs), unit: 'times', atLeast: 2 },
    external,
  ]
}

function roundsPerSecond(image: Image, options?: McuOptions): number {
  const mcu = new Mcu(options)
  mcu.load(image)
  mcu.reset()
  const seconds = cpuSecondsOf(() => mcu.run(TRIAL_STATES))
  const rounds = mcu.peekWord(COUNTER) + 0x10000 * mcu.peekWord(COUNTER + 2)
  assert.ok(Math.abs(mcu.instructions / INSTRUCTIONS_PER_ROUND - rounds) < 10, 'The loop has lost count')
  return rounds / seconds
}
