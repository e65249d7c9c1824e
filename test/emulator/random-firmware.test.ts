import { createHash } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { OPCODES, type Opcode } from '../../emulator/cpu/opcodes.ts'
import { Mcu, NEVER, Stage, type McuOptions, type Variant, type VariantName } from '../../emulator/index.ts'
import { seeded } from '../support/fuzz.ts'
import { VARIANT_NAMES } from './chip-bench.ts'

const RUN_STATES = 40_000
const NUDGE_STATES = 701
const ENDS_A_RUN = /^(RST|BMOVI?|BR|TIJMP|RET|TRAP|LJMP|LCALL|IDLPD)$/

const BOARDS: McuOptions[] = [
  {},
  {},
  { ea: 'low' },
  { vpp: 12.5, wakeDelaySeconds: 1e-4 },
  {
    ea: 'low',
    memory: [
      { kind: 'rom', address: 0, size: 0x8000, waitStates: 1 },
      { kind: 'ram', address: 0x8000, size: 0x4000, width: 8 },
      { kind: 'input', address: 0xc000, size: 0x2000 },
      { kind: 'output', address: 0xc000, size: 0x4000, width: 16 },
    ],
  },
  {
    ea: 'low',
    memory: [
      { kind: 'rom', address: 0, size: 0x20e0, waitStates: 2, width: 16 },
      { kind: 'rom', address: 0x20e0, size: 0x5f20, width: 8 },
      { kind: 'ram', address: 0xa000, size: 0x4000, waitStates: 1 },
    ],
  },
  { ea: 'low', memory: [{ kind: 'ram', address: 0, size: 0x10000, waitStates: 3 }] },
  {
    memory: [
      { kind: 'rom', address: 0, size: 0x8000 },
      { kind: 'ram', address: 0xa000, size: 0x4000, waitStates: 1 },
    ],
  },
]

/** Whole numbers below a limit, by xorshift. */
function randomNumbers(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1
  return (limit: number) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) % limit
  }
}

type Random = ReturnType<typeof randomNumbers>

function noise(random: Random) {
  return Uint8Array.from({ length: 0x8000 }, () => random(256))
}

/** Valid instructions on a few registers and the SFRs, in short loops: code that lives long enough to get hot. */
function plausibleCode(random: Random, { sfrs }: Variant) {
  const pick = <T>(choices: readonly T[]) => choices[random(choices.length)]
  const word = (value: number) => [value & 0xff, (value >> 8) & 0xff]
  const register = (size: number) =>
    random(12) === 0 ? pick([0, 2, 4, 8, 9, 0x0a, 0x12, 0x14, 0x18, 0x31, 0xe0, 0xfa]) : (0x20 + random(24)) & -size
  const address = () => pick([pick(sfrs).address, pick(sfrs).address, 0x20 + random(24), 0x120, 0x2100, 0xc000, 0xa000])
  const operand = ({ mode, operands }: Opcode, index: number) => {
    const kind = operands[index]
    const size = kind.startsWith('l') ? 4 : kind.startsWith('w') ? 2 : 1
    if (kind === 'cadd') return [random(12) & 0xff]
    if (kind === 'count') return [pick([random(16), register(1)])]
    if (!kind.endsWith('aop') || mode === 'direct') return [register(size)]
    if (mode === 'immediate') return word(pick([0, 1, random(0x10000), address()])).slice(0, size)
    if (mode === 'indirect') return [(register(2) & ~1) + random(2)]
    return random(2) ? [1, ...word(address())] : [register(2) & ~1, random(8)]
  }

  const opcodes = OPCODES.filter(({ mnemonic, mode }) => !ENDS_A_RUN.test(mnemonic) && mode !== 'rel11')
  const moves = opcodes.filter(({ mnemonic }) => /^(LDB?|STB?|CMP|JBC)$/.test(mnemonic))
  const bytes = [0xa1, ...word(pick([0x200, 0x200, 0xb000])), 0x18, 0xb1, random(256), 0x08, 0xfb]
  // P5_MODE gives the bus its write strobe, and perhaps READY.
  if (random(4) > 0) bytes.push(0xb1, pick([0xad, 0xed]), 0x38, 0xc7, 1, ...word(0x1ff1), 0x38)
  const starts: number[] = []
  while (bytes.length < 160) {
    starts.push(bytes.length)
    const opcode = pick(random(3) ? opcodes : moves)
    const fields = opcode.encodingOrder.flatMap((index) => operand(opcode, index))
    if (opcode.mode === 'rel8')
      fields[fields.length - 1] = pick([0, pick(starts.slice(-4)) - bytes.length - opcode.length]) & 0xff
    bytes.push(...(opcode.code > 0xff ? [0xfe] : []), opcode.code & 0xff, ...fields)
    if (random(12) === 0)
      bytes.push(
        ...pick([
          [0xef, ...word(0x180 - bytes.length - 3)],
          [0xf6, 1],
        ]),
      )
  }
  bytes.push(0xe7, ...word(-bytes.length - 3))

  const image = new Uint8Array(0x8000).fill(0xff)
  for (let vector = 0x2000; vector < 0x2060; vector += 2) image.set(word(vector < 0x2040 ? 0x2204 : 0x20), vector)
  image.set([pick([0xcf, 0xcd, 0x4f, 0xef, 0xff]), 0x20, pick([0xdc, 0xde]), 0x20], 0x2018)
  image.set(bytes, 0x2080)
  image.set([0x07, 0x24, 0xf0, 0xfd, 0xf4, 0x07, 0x26, 0xf5, 0xf0], 0x2200)
  return image
}

/** A chip whose pins and registers are nudged at fixed states, with a digest of all that it tells. */
class Run {
  readonly mcu: Mcu
  private log = createHash('md5')
  private readonly nudge

  constructor(variant: VariantName, seed: number) {
    const random = randomNumbers(seed)
    const mcu = (this.mcu = new Mcu({ variant, ...BOARDS[random(BOARDS.length)] }))
    mcu.load({
      segments: [{ address: 0, bytes: random(4) === 0 ? noise(random) : plausibleCode(random, mcu.variant) }],
    })
    const note = (name: string) => (first: unknown, second: unknown) =>
      this.log.update(`${name} ${first} ${second} ${mcu.states} ${mcu.instructions} ${mcu.instructionAddress};`)
    for (const pin of mcu.pins) pin.changed.listen(note(pin.name))
    const { diagnostic, resetBegan, interruptEntered, interruptReturned, ptsCycleEnded, sfrWritten } = mcu
    const hooks = { diagnostic, resetBegan, interruptEntered, interruptReturned, ptsCycleEnded, sfrWritten }
    for (const [name, hook] of Object.entries(hooks)) hook.listen(note(name))

    this.nudge = mcu.scheduler.createAlarm(Stage.Outside, () => {
      const choice = randomNumbers(seed + mcu.states)
      note('nudge')(mcu.pc, mcu.psw)
      mcu.poke(0x20 + choice(24), choice(256))
      if (choice(2) === 0) mcu.poke(0x09, choice(256))
      mcu.setPin(['EXTINT', 'NMI', 'EPA0', 'T1CLK'][choice(4)], choice(2) ? 1 : 0)
      mcu.setPin(choice(2) ? 'READY' : 'BUSWIDTH', choice(3) === 0 ? 0 : null)
      mcu.setPin('RESET#', choice(12) === 0 ? 0 : null)
      this.armNudge()
    })
    this.armNudge()
  }

  armNudge() {
    const { scheduler } = this.mcu
    scheduler.arm(this.nudge, NEVER)
    scheduler.arm(this.nudge, (Math.floor(scheduler.now / NUDGE_STATES) + 1) * NUDGE_STATES)
  }

  /** The digest since the last call. */
  takeLog() {
    const digest = this.log.digest('hex')
    this.log = createHash('md5')
    return digest
  }
}

function expectSame(actual: Run, expected: Run) {
  const [left, right] = [actual, expected].map((run) => {
    const { cells, ...rest } = run.mcu.save()
    return { memory: [cells.registerPage, ...cells.pages.slice(1)], rest: { ...rest, log: run.takeLog() } }
  })
  expect(left.rest).toEqual(right.rest)
  expect(isDeepStrictEqual(left.memory, right.memory)).toBe(true)
}

describe.each(VARIANT_NAMES)('random firmware on the %s', (variant) => {
  const seeds = fc.noShrink(fc.integer({ min: 1, max: 1e9 }))
  const settings = (runs: number) => seeded(runs, 196 + VARIANT_NAMES.indexOf(variant))

  test('runs the same in the bare loop, in slices and under the debugger', () => {
    const property = fc.property(seeds, (seed) => {
      const [bare, sliced, debugged] = [0, 1, 2].map(() => new Run(variant, seed))
      const random = randomNumbers(seed)
      bare.mcu.runUntil(RUN_STATES)
      const log = bare.takeLog()
      bare.takeLog = () => log

      const watch = { address: [0x18, 0x20 + random(24), 0x1fe, 0xc000][random(4)], size: 1 + random(2) }
      const [slicedWrites, debuggedWrites] = [sliced, debugged].map(({ mcu }) => {
        const writes: number[] = []
        mcu.onWrite(watch.address, watch.size, () => writes.push(mcu.instructions))
        return writes
      })
      sliced.mcu.sfrWritten.listen(() => random(8) === 0 && sliced.mcu.requestStop())
      while (sliced.mcu.states < RUN_STATES) sliced.mcu.runUntil(Math.min(sliced.mcu.states + random(300), RUN_STATES))
      expectSame(sliced, bare)

      debugged.mcu.busCycle.listen(() => debugged.mcu.peek(0x1f00 + random(256)))
      debugged.mcu.addWatchpoint({ address: 0x20, size: 2, on: 'access' })
      while (debugged.mcu.states < RUN_STATES) debugged.mcu.runUntil(RUN_STATES, () => random(50) === 0)
      expectSame(debugged, bare)
      expect(slicedWrites).toEqual(debuggedWrites)
    })
    fc.assert(property, settings(40))
  })

  test('goes on from a snapshot as it did the first time, on the same chip or another', () => {
    const property = fc.property(seeds, (seed) => {
      const [original, other] = [0, 1].map(() => new Run(variant, seed))
      original.mcu.run(randomNumbers(seed)(RUN_STATES / 2))
      const snapshot = original.mcu.save()
      const replay = (run: Run, state = snapshot) => {
        run.mcu.restore(state)
        run.armNudge()
        run.takeLog()
        run.mcu.runUntil(RUN_STATES)
        return run
      }
      original.takeLog()
      original.mcu.runUntil(RUN_STATES)
      expectSame(replay(other, structuredClone(snapshot)), original)
      expectSame(replay(original), replay(other))
    })
    fc.assert(property, settings(25))
  })
})
