import { describe, expect, test } from 'vitest'
import type { Mcu } from '../../../emulator/index.ts'
import { ChipBench, SLOW_EPROM, type BenchOptions } from '../chip-bench.ts'

const CLEARED = { P5_MODE: 0xed, 0x40: 0, 0x42: 0, 0x44: 0, 0xc000: 0 }
const DISTURBANCE_STATES = 101

interface Setup {
  options: BenchOptions
  registers?: Record<string, number>
  disturb?: (mcu: Mcu, count: number) => void
}

/** The debugger's loop runs each instruction by its semantics, which the timing tests hold to the manual. */
function expectAsUnderTheDebugger(source: string, { options, registers, disturb }: Setup) {
  const [bare, debugged] = [0, 1].map(() => {
    const chip = new ChipBench(source, options).set({ ...CLEARED, ...registers })
    const disturbAgain = (count: number) =>
      chip.after(DISTURBANCE_STATES, () => {
        disturb?.(chip.mcu, count)
        disturbAgain(count + 1)
      })
    if (disturb !== undefined) disturbAgain(0)
    return chip
  })
  for (let slice = 0; slice < 300; slice++) {
    const state = bare.mcu.states + 1 + ((slice * 37) % 400)
    bare.mcu.runUntil(state)
    debugged.mcu.runUntil(state, () => false)
    const [actual, expected] = [bare, debugged].map((chip) => {
      const { states, instructions, pc, psw } = chip.mcu
      return { states, instructions, pc, psw, bytes: chip.bytes(0x40, 6), diagnostics: chip.diagnostics.length }
    })
    expect(actual).toEqual(expected)
  }
  return bare
}

/** `body` runs again and again, and must really come to its end. */
function expectLoopExact(body: string, setup: Setup) {
  const chip = expectAsUnderTheDebugger(`again:\n${body}\nINC 40H\nLJMP again`, setup)
  expect(chip.get(0x40)).toBeGreaterThan(20)
  return chip
}

describe.each([
  ['on-chip ROM', {}],
  ['a slow EPROM', SLOW_EPROM],
])('from %s', (_, options: BenchOptions) => {
  const registers = { WG_RELOAD: 157, WG_CONTROL: 0x400, PI_MASK: 0x10, AD_TIME: 0x47, T2CONTROL: 0xc0 }

  test.each([
    ['a flag that reading clears', 'loop: LDB 42H,1FBEH\nJBC 42H,4,loop'],
    ['a pending interrupt', 'loop: JBC 12H,5,loop\nCLRB 12H'],
    ['one of two registers', 'loop: LDB 42H,12H\nLDB 44H,09H\nJBC 42H,5,loop\nCLRB 12H'],
    ['a conversion', 'LDB 44H,#10H\nSTB 44H,1FACH\nloop: LD 42H,1FAAH\nJBS 42H,4,loop'],
    ['the high byte of a timer, through a window', 'LDB 14H,#1EH\nloop: JBC 0FFH,0,loop\nJBS 0FFH,0,$'],
    ['a delay', 'LDB 42H,#50\nDJNZ 42H,$'],
  ])('waiting for %s is exact', (_, wait) => {
    expectLoopExact(wait, { options, registers })
  })

  test('waiting for a serial port to send is exact', () => {
    const sending = { P1_DIR: 0xfe, P1_MODE: 1, SP0_BAUD: 0x8001, SP0_CON: 1 }
    const wait = 'STB 40H,1F82H\nloop: LDB 42H,1F81H\nJBC 42H,5,loop'
    expectLoopExact(wait, { options: { ...options, variant: 'MH' }, registers: sending })
  })

  test.each(['again', 'poll', 'test', 'delay', 'routine', 'back', 'handler', 'leave'])(
    'a breakpoint at %s is met wherever single steps arrive there',
    (label) => {
      const source = `
                 LDB 13H,#20H
                 EI
          again: CLRB 44H
           poll: LDB 42H,44H
           test: JBC 42H,0,poll
                 LDB 42H,#5
          delay: DJNZ 42H,delay
                 SCALL routine
           back: SJMP again
        routine: INC 40H
                 RET
        handler: PUSHF
                 LDB 44H,#1
                 POPF
          leave: RET`
      const [withBreakpoint, stepwise] = [true, false].map((hasBreakpoint) => {
        const chip = new ChipBench(source, { ...options, vectors: { 0x203a: 'handler' } })
        const { mcu } = chip.set({ ...CLEARED, ...registers, WG_RELOAD: 400 })
        const address = chip.address(label)
        const arrivals: number[] = []
        const note = () => arrivals.push(mcu.states) < 0
        // The code is in the fast loop by the time the breakpoint comes.
        mcu.run(20_000)
        if (hasBreakpoint) mcu.addBreakpoint(address, note)
        mcu.runUntil(60_000, hasBreakpoint ? undefined : () => mcu.pc === address && note())
        return arrivals
      })
      expect(withBreakpoint).toEqual(stepwise)
      expect(stepwise.length).toBeGreaterThan(40)
    },
  )

  test('the round that clears a flag is not repeated', () => {
    expectAsUnderTheDebugger('loop: LDB 42H,1FBEH\nJBC 42H,4,rest\nNOP\nrest: SJMP loop', { options, registers })
  })

  test('a round that ends without a jump is not repeated', () => {
    const source = 'SJMP head\nbefore: NOP\nhead: JBC 44H,0,before\nCLRB 44H\nSJMP head'
    expectAsUnderTheDebugger(source, { options, disturb: (mcu, count) => mcu.poke(0x44, Number(count % 3 === 0)) })
  })
})

describe('on a described bus', () => {
  test('code may run on from one device into another', () => {
    const memory = [
      { kind: 'rom', address: 0, size: 0x2084 },
      { kind: 'rom', address: 0x2084, size: 0x100, waitStates: 3 },
    ] as const
    expectLoopExact('LD 42H,#1\nLD 44H,#2', { options: { ...SLOW_EPROM, memory } })
  })

  test('READY may fall during an access to an SFR', () => {
    const disturb = (mcu: Mcu, count: number) => mcu.setPin('READY', count % 2 ? 0 : null)
    expectLoopExact('LD 42H,1F7EH\nLD 44H,#2\nJBC 09H,1,next\nNOP\nnext:', { options: SLOW_EPROM, disturb })
  })

  test('a write that once went through is lost, and reported, while its strobe is off', () => {
    const disturb = (mcu: Mcu, count: number) => mcu.poke(0x1ff1, count % 2 ? 0xe9 : 0xed)
    const chip = expectLoopExact('ST 40H,0C000H\nLD 42H,0C000H', { options: SLOW_EPROM, disturb })
    expect(chip.kinds).toContain('bus-strobe-off')
  })

  test('on-chip ROM and an EPROM may call and read each other', () => {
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
    expect(expectAsUnderTheDebugger(source, { options: { ...SLOW_EPROM, ea: 'high' } }).get(0x40)).toBeGreaterThan(20)
  })
})
