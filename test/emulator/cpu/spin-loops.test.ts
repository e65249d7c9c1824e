import { describe, expect, test } from 'vitest'
import { ChipBench, type BenchOptions } from '../chip-bench.ts'

// Executing these loops for a simulated day, rather than counting their rounds, would outlast the test's time limit.
const DAY_STATES = 8e6 * 86_400

test.each([
  ['loop: SJMP loop', 7, 1],
  ['loop: JBC 40H,0,loop', 9, 1],
  ['loop: NOP\nCMP 40H,#1\nJNE loop', 15, 3],
  ['loop: LD 42H,0C000H\nAND 42H,#3\nJE loop', 23, 3],
  ['loop: JBC 40H,0,next\nINC 42H\nnext: JBS 40H,1,$\nLJMP loop', 21, 3],
  ['loop: JBC 09H,1,loop', 9, 1],
  ['loop: LDB 42H,1FBEH\nJBC 42H,4,loop', 16, 2],
])('%j spins for a day in rounds of %i states', (source, states, instructions) => {
  const { mcu } = new ChipBench(source).set({ 0x40: 0, 0xc000: 0 })
  const rounds = Math.floor(DAY_STATES / states)
  const start = mcu.states
  mcu.run(rounds * states)
  expect([mcu.states - start, mcu.instructions, mcu.pc]).toEqual([rounds * states, rounds * instructions, 0x2080])
})

test('a spin loop sees a change in the first round that can', () => {
  const chip = new ChipBench('loop: CMP 40H,#1\nJNE loop\ndone: RST').set({ 0x40: 0 })
  const start = chip.mcu.states
  chip.after(13 * 1000 + 6, () => chip.set({ 0x40: 1 }))
  chip.mcu.run(13 * 1001 + 13)
  expect(chip.resets).toEqual([['rst', start + 13 * 1001 + 5 + 4 + 4]])
})

test.each([
  ['DJNZ', 0, 255 * 9 + 5],
  ['DJNZW', 50_000, 49_999 * 10 + 6],
])('a %s delay loop from %i takes %i states', (mnemonic, count, states) => {
  const chip = new ChipBench(`${mnemonic} 40H,$\nRST`).set({ 0x40: count })
  const start = chip.mcu.states
  chip.mcu.run(states + 4)
  expect([chip.resets, chip.get(0x40)]).toEqual([[['rst', start + states + 4]], 0])
})

test('a loop that counts is not skipped', () => {
  const chip = new ChipBench('loop: INC 40H\nSJMP loop').set({ 0x40: 0 })
  chip.mcu.run(50_000)
  expect(chip.get(0x40)).toBe(5000)
})

/** The debugger's loop runs each instruction by its semantics, which the timing tests hold to the manual. */
function expectAsUnderTheDebugger(source: string, options: BenchOptions, registers: Record<string, number>) {
  const [bare, debugged] = [0, 1].map(() => new ChipBench(source, options).set(registers).mcu)
  for (let slice = 0; slice < 300; slice++) {
    const state = bare.states + 1 + ((slice * 37) % 400)
    bare.runUntil(state)
    debugged.runUntil(state, () => false)
    const [actual, expected] = [bare, debugged].map((mcu) => {
      const { states, instructions, pc, psw } = mcu
      return { states, instructions, pc, psw, words: [0x40, 0x42, 0x44].map((address) => mcu.peekWord(address)) }
    })
    expect(actual).toEqual(expected)
  }
  return bare
}

const EPROM: BenchOptions = {
  ea: 'low',
  // Eight bits wide, with up to three wait states.
  ccb: [0xed, 0xde],
  memory: [
    { kind: 'rom', address: 0, size: 0x8000, waitStates: 1 },
    { kind: 'ram', address: 0xc000, size: 0x100, waitStates: 2 },
  ],
}
const CLEARED = { P5_MODE: 0xed, 0x40: 0, 0x42: 0, 0x44: 0, 0xc000: 0 }

describe.each([
  ['on-chip ROM', {}],
  ['a slow EPROM', EPROM],
])('from %s', (_, options: BenchOptions) => {
  const CARRIER = { WG_RELOAD: 157, WG_CONTROL: 0x400, PI_MASK: 0x10 }
  const START_CONVERSION = 'LDB 44H,#10H\nSTB 44H,1FACH'

  test.each([
    ['a flag that reading clears', 'loop: LDB 42H,1FBEH\nJBC 42H,4,loop'],
    ['another flag beside it', 'loop: LDB 42H,1FBEH\nJBS 42H,0,out\nJBC 42H,4,loop\nINC 44H\nout:'],
    ['that flag, to fall', 'wait: JBC 12H,5,wait\nCLRB 12H\nloop: LDB 42H,1FBEH\nJBS 42H,4,loop'],
    ['a pending interrupt', 'loop: JBC 12H,5,loop\nCLRB 12H'],
    ['a conversion', `${START_CONVERSION}\nloop: LD 42H,1FAAH\nJBS 42H,4,loop`],
    ['the high byte of a timer, through a window', 'LDB 14H,#1EH\nloop: JBC 0FFH,0,loop\nJBS 0FFH,0,$'],
    ['a delay', 'LDB 42H,#50\nDJNZ 42H,$'],
  ])('waiting for %s is exact', (_, wait) => {
    const registers = { ...CLEARED, ...CARRIER, AD_TIME: 0x47, T2CONTROL: 0xc0 }
    const mcu = expectAsUnderTheDebugger(`again:\n${wait}\nINC 40H\nSJMP again`, options, registers)
    expect(mcu.peekWord(0x40)).toBeGreaterThan(20)
  })

  test('a flag that nobody waits for is read once', () => {
    expectAsUnderTheDebugger('loop: LDB 42H,1FBEH\nJBC 42H,0,loop', options, { ...CLEARED, ...CARRIER })
  })
})

test.each([
  ['loop: SJMP loop', 1],
  ['loop: LD 42H,0C000H\nAND 42H,#3\nJE loop', 3],
  ['loop: JBC 09H,1,loop', 1],
])('%j spins for a day from a slow EPROM too', (source, instructions) => {
  const chip = new ChipBench(source, EPROM).set(CLEARED)
  const { mcu } = chip
  chip.step(instructions)
  const roundStates = chip.step(instructions)
  const rounds = Math.floor(DAY_STATES / roundStates)
  const start = mcu.states
  mcu.run(rounds * roundStates)
  expect([mcu.states - start, mcu.instructions, mcu.pc]).toEqual([
    rounds * roundStates,
    (2 + rounds) * instructions,
    0x2080,
  ])
})

test('a loop through on-chip ROM and a slow EPROM, which read each other, is exact', () => {
  const source = `
    again: LD 42H,outer[0]
           ADD 44H,0C000H
           LCALL outer
           INC 40H
           SJMP again
           CSEG AT 7000H
    outer: ADD 44H,again[0]
           ST 44H,0C000H
           LD 42H,#1234H
           SCALL inner
    inner: RET`
  expect(expectAsUnderTheDebugger(source, { ...EPROM, ea: 'high' }, CLEARED).peekWord(0x40)).toBeGreaterThan(20)
})
