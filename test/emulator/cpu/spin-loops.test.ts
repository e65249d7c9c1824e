import { expect, test } from 'vitest'
import { ChipBench, SLOW_EPROM } from '../chip-bench.ts'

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

test('polling a serial port for a day takes no time either', () => {
  const { mcu } = new ChipBench('loop: LDB 42H,1F81H\nJBC 42H,6,loop', { variant: 'MH' })
  const start = mcu.states
  mcu.run(DAY_STATES)
  expect([mcu.states - start, mcu.instructions]).toEqual([DAY_STATES, DAY_STATES / 8])
})

test.each(['elsewhere', 'removed'])('a breakpoint that is %s does not keep a loop from being skipped', (where) => {
  const { mcu } = new ChipBench('loop: JBC 40H,0,loop\nRST').set({ 0x40: 0 })
  const remove = mcu.addBreakpoint(where === 'removed' ? 0x2080 : 0x2083, () => false)
  mcu.run(900)
  if (where === 'removed') remove()
  mcu.run(DAY_STATES)
  expect(mcu.instructions).toBe(100 + DAY_STATES / 9)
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

test.each([
  ['loop: SJMP loop', 1],
  ['loop: LD 42H,0C000H\nAND 42H,#3\nJE loop', 3],
  ['loop: JBC 09H,1,loop', 1],
])('%j spins for a day from a slow EPROM too', (source, instructions) => {
  const chip = new ChipBench(source, SLOW_EPROM).set({ P5_MODE: 0xed, 0xc000: 0 })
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
