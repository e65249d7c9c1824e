import { describe, expect, test } from 'vitest'
import { measure } from '../../../lab/measure/measure.ts'
import { findEdges } from '../../../lab/waveform/edges.ts'
import { valueAt, type Waveform } from '../../../lab/waveform/waveform.ts'
import { ENABLE_WG_INTERRUPT, program, pwm, runSource } from '../../support/scenarios.ts'

const IDEAL_SWITCHES = { onVoltage: 0, onResistance: 0, diodeVoltage: 0, diodeResistance: 0, turnOffDelay: 150e-9 }
/** 75 % against 50 % and 50 % leaves a sixth of the bus across phase a, whose 40 Ω settle in 1.5 ms. */
const DC_ON_RL = { board: { switches: IDEAL_SWITCHES }, motor: 'rl-load', duration: '20 ms' }
const DC_AMPS = 560 / 6 / 40
const dcPwm = (dead: number) => pwm({ dead, compares: [300, 200, 200] })

const mean = (waveform: Waveform, fromSeconds: number) => {
  const result = measure('mean', waveform, { fromSeconds })
  return result.ok ? result.value : NaN
}
const convertForEver = (channel: number) => `
        PUTB AD_TIME, 47H
convert: PUTB AD_COMMAND, 10H + ${channel}
        WAIT 12
        ld tmp, AD_RESULT
        shr tmp, #6
        ld level, tmp
        sjmp convert`
const meanCurrent = (main: string, scenario: object) =>
  mean(runSource(program(main), scenario, { signals: ['ia'] }).waveforms.ia, 0.015)

describe('gates', () => {
  test('duty becomes current by Ohm’s law', () => {
    expect(meanCurrent(dcPwm(0), DC_ON_RL)).toBeCloseTo(DC_AMPS, 2)
  })

  test('each leg loses dead time × carrier × bus against its current', () => {
    const lostVolts = (4 / 3) * 2e-6 * 10e3 * 560
    expect(meanCurrent(dcPwm(16), DC_ON_RL)).toBeCloseTo(DC_AMPS - lostVolts / 40, 2)
    expect(meanCurrent(dcPwm(0), { ...DC_ON_RL, override: { deadTime: '2 us' } })).toBeCloseTo(
      DC_AMPS - lostVolts / 40,
      2,
    )
  })

  test('WGx# on the high side inverts the current', () => {
    const wiring = Object.fromEntries(
      [...'ABC'].flatMap((leg, index) => [
        [`gate${leg}High`, `WG${index + 1}#`],
        [`gate${leg}Low`, `WG${index + 1}`],
      ]),
    )
    expect(meanCurrent(dcPwm(0), { ...DC_ON_RL, board: { ...DC_ON_RL.board, wiring } })).toBeCloseTo(-DC_AMPS, 2)
  })

  test('a carrier override keeps the duty, and warns that the interrupt rate moves', () => {
    const scenario = { ...DC_ON_RL, override: { carrier: '5 kHz' } }
    const { waveforms, warnings } = runSource(program(dcPwm(0)), scenario, { signals: ['ia', 'WG1'] })
    expect(measure('frequency', waveforms.WG1, { fromSeconds: 0.01 })).toMatchObject({ value: expect.closeTo(5000, 3) })
    expect(mean(waveforms.ia, 0.015)).toBeCloseTo(DC_AMPS, 2)
    expect(warnings[0]).toContain('interrupt rate')
  })

  test('a carrier override holds when an event, not the firmware, changes the alignment', () => {
    const EDGE_ALIGNED_AND_COUNTING = 0x2400
    const events = [{ at: '5 ms', write: { WG_CONTROL: EDGE_ALIGNED_AND_COUNTING } }]
    const scenario = { ...DC_ON_RL, override: { carrier: '5 kHz' }, events }
    const { waveforms } = runSource(program(dcPwm(0)), scenario, { signals: ['WG1'] })
    expect(measure('frequency', waveforms.WG1, { fromSeconds: 0.01 })).toMatchObject({ value: expect.closeTo(5000, 3) })
  })
})

describe('sensors', () => {
  test.each([
    ['the bus', 2, {}, (560 * 0.005 * 1024) / 5],
    ['a current of zero', 0, {}, 512],
    ['the potentiometer', 3, { controls: { potentiometer: 0.25 } }, 256],
    [
      'a potentiometer of the panel',
      5,
      { panel: { trim: { kind: 'potentiometer', pin: 'P0.5' } }, controls: { trim: 0.75 } },
      768,
    ],
    ['an analog event', 2, { events: [{ at: '1 ms', analog: { ACH2: '1.25 V' } }] }, 256],
    [
      'a released analog event',
      3,
      {
        events: [
          { at: 0, analog: { 3: 1 } },
          { at: '1 ms', analog: { 3: 'release' } },
        ],
      },
      512,
    ],
  ])('the A/D converter reads %s', (_, channel, scenario, code) => {
    const { waveforms } = runSource(program(convertForEver(channel)), scenario, { signals: ['level'] })
    expect(waveforms.level.values.at(-1)).toBe(Math.round(code))
  })

  test.each([
    ['MC', 600, 2048],
    ['MH', 600, 2048],
    ['MC', -300, 0x10000 - 1024],
  ])('the %s counts four a line at %i rpm', (variant, rpm, counts) => {
    const scenario = { chip: { variant }, load: { imposedSpeed: `${rpm} rpm` }, duration: '100 ms' }
    const { final } = runSource(program('PUTB T1CONTROL, 0B8H'), scenario)
    expect(Math.abs(final.encoder - counts)).toBeLessThanOrEqual(1)
  })

  test('encoder edges reach the pin in their own state time, whatever the plant’s step', () => {
    const { waveforms } = runSource(program(pwm()), { load: { imposedSpeed: '1000 rpm' } }, { signals: ['T1CLK'] })
    const times = findEdges(waveforms.T1CLK).map(({ seconds }) => seconds)
    const halfPeriod = 60 / 1000 / 512 / 2
    expect(times.length).toBeGreaterThan(30)
    for (let edge = 2; edge < times.length; edge++) {
      expect(Math.abs(times[edge] - times[edge - 1] - halfPeriod)).toBeLessThan(125e-9)
    }
  })
})

describe('events', () => {
  test('a pin event acts in its very state time, and overrules the board until released', () => {
    const events = [
      { at: '500.125 us', pin: { 'P2.5': 1 } },
      { at: '600 us', fault: 'bus-surge' },
      { at: '1000.375 us', pin: { 'P2.5': 'release' } },
    ]
    const { waveforms } = runSource(program(''), { events }, { signals: ['P2.5'] })
    expect(findEdges(waveforms['P2.5'])).toEqual([{ seconds: 1000.375e-6, rising: false }])
  })

  test('a ramp moves in a straight line, and ends at its value', () => {
    const events = [{ at: '10 ms', set: { board: { dcLink: { voltage: '360 V' } } }, over: '100 ms' }]
    const { vdc } = runSource(program(''), { events, duration: '120 ms' }, { signals: ['vdc'] }).waveforms
    expect([0.005, 0.0605, 0.115].map((seconds) => valueAt(vdc, seconds))).toEqual([560, 460, 360])
  })

  test('writes have the width of their variable, and formats read them back', () => {
    const events = [{ at: '1 ms', write: { level: -16384, flag: 255, tmp: 70_000, 'count[1]:u8': 3 } }]
    const signals = ['level', 'level:signed', 'level:q15', 'flag:s8', 'tmp', 'count']
    const { waveforms } = runSource(program(''), { events }, { signals })
    expect(signals.map((name) => waveforms[name].values.at(-1))).toEqual([49152, -16384, -0.5, -1, 70_000, 768])
  })

  test('a button reaches its pin, and an LED shows what the firmware does with it', () => {
    const source = program(
      'PUTB P2_DIR, 0FDH\ncopy: ldb flag, P2_PIN\n shrb flag, #1\n orb flag, #0FDH\n stb flag, P2_REG\n sjmp copy',
    )
    const panel = { go: { kind: 'button', pin: 'P2.2' }, lamp: { kind: 'led', pin: 'P2.1' } }
    const { lamp } = runSource(
      source,
      { panel, events: [{ at: '1 ms', set: { 'controls.go': true } }] },
      { signals: ['lamp'] },
    ).waveforms
    expect([valueAt(lamp, 0.9e-3), valueAt(lamp, 1.1e-3)]).toEqual([0, 1])
  })

  test('firmware copies an input latch to an output latch', () => {
    const memory = [
      { kind: 'input', name: 'switches', address: '8000H' },
      { kind: 'output', name: 'relays', address: '9000H' },
    ]
    const source = program('PUTB P5_MODE, 0ADH\ncopy: ldb flag, 8000H\n stb flag, 9000H\n sjmp copy')
    const scenario = { chip: { memory }, events: [{ at: '1 ms', write: { switches: 0x5a } }] }
    expect(runSource(source, scenario, { signals: ['relays'] }).waveforms.relays.values.at(-1)).toBe(0x5a)
  })
})

test('interrupts are timed', () => {
  const source = program(pwm() + ENABLE_WG_INTERRUPT, { wg: 'WAIT 20' })
  const { interrupts, waveforms } = runSource(source, { duration: '20 ms' }, { signals: ['cpu_load'] })
  // PUSHF 6, LD 5, DJNZW 19 × 10 + 6, POPF 7 and RET 11.
  const handlerStates = 225
  expect(interrupts).toMatchObject([
    { name: 'PI', count: 199, maxDuration: expect.closeTo(handlerStates * 125e-9, 12) },
  ])
  expect(mean(waveforms.cpu_load, 0.005)).toBeCloseTo(handlerStates / 800, 6)
})

test('the digest tells apart runs that differ in one edge or one byte', () => {
  const digestOf = (events: object[]) => runSource(program(pwm()), { events }).digest
  const pulse = (state: number) => [0, 1].map((level) => ({ at: (state + 8 * level) * 125e-9, pin: { 'P2.1': level } }))
  const digests = [[], pulse(4000), pulse(4001), [{ at: 0, write: { '9000H:u8': 1 } }]].map(digestOf)
  expect(new Set(digests).size).toBe(4)
  expect(digestOf(pulse(4000))).toBe(digests[1])
})

describe('bench captures', () => {
  const csv = (header: string, rows: number[][]) => `time_s,${header}\n${rows.map((row) => row.join(',')).join('\n')}\n`

  test('into the chip: a captured fault line trips the firmware, and a voltage reaches the A/D', () => {
    const rows = Array.from({ length: 101 }, (_, index) => [index * 1e-5, index >= 50 && index < 60 ? 0.2 : 4.8, 0.125])
    const channels = [
      { channel: 'fault', pin: 'EXTINT', threshold: '2.5 V', hysteresis: '1 V' },
      { channel: 'probe', analog: 'ACH3', scale: 10 },
    ]
    const scenario = { captures: [{ file: 'field.csv', shift: '0.5 ms', channels }] }
    const options = { files: { 'field.csv': csv('fault,probe', rows) }, signals: ['level'] }
    const { findings, waveforms } = runSource(program(pwm() + convertForEver(3)), scenario, options)
    // The line crosses half-way between two samples, and the level detector takes 1.5 µs.
    expect(findings.find(({ kind }) => kind === 'trip')?.time).toBeCloseTo(0.995e-3 + 1.5e-6, 9)
    expect([0.3e-3, 1e-3, 1.9e-3].map((seconds) => valueAt(waveforms.level, seconds))).toEqual([512, 256, 512])
  })

  /** Leg a at 25 % and 10 kHz, with the other two low. */
  const gates = (deadSeconds: number) => {
    const period = (start: number) => [
      [start, 0, 0, 1],
      [start + deadSeconds, 1, 0, 1],
      [start + 25e-6, 0, 0, 1],
      [start + 25e-6 + deadSeconds, 0, 1, 1],
    ]
    const channels = [
      ['hi', 'ah'],
      ['lo', 'al'],
      ['on', 'bl'],
      ['on', 'cl'],
    ].map(([channel, gate]) => ({ channel, gate }))
    const files = {
      'gates.csv': csv('hi,lo,on', Array.from({ length: 200 }, (_, index) => period(index * 1e-4)).flat()),
    }
    const board = { switches: { ...IDEAL_SWITCHES, turnOffDelay: '1.1 us' } }
    return runSource(
      '',
      { ...DC_ON_RL, board, firmware: 'none', captures: [{ file: 'gates.csv', channels }] },
      { files, signals: ['ia'] },
    )
  }

  test('into the inverter: captured gates drive the load with no firmware', () => {
    const { waveforms, findings } = gates(1.95e-6)
    expect(findings).toEqual([])
    expect(mean(waveforms.ia, 0.015)).toBeCloseTo(((2 / 3) * 560 * 0.24) / 40, 2)
  })

  test('into the inverter: a dead time is judged finer than a state time', () => {
    expect(gates(0.96e-6).findings).toEqual([])
    expect(gates(0.94e-6).findings.map(({ kind }) => kind)).toEqual(['dead-time-short', 'shoot-through'])
  })

  test('beside the simulation: an overlay gets a difference figure, which an expectation can hold', () => {
    const scenario = {
      captures: [{ file: 'bus.csv', channels: [{ channel: 'CH1', overlay: 'vdc', scale: 100 }] }],
      expect: [{ signal: 'vdc', measure: 'difference', max: '5 V' }],
    }
    const files = {
      'bus.csv': csv(
        'CH1',
        [0, 1, 2, 3].map((index) => [index * 5e-4, 5.5]),
      ),
    }
    const { overlays, expectations } = runSource(program(''), scenario, { files })
    expect(overlays).toMatchObject([
      { signal: 'vdc', difference: { rms: expect.closeTo(10), relativeRms: expect.closeTo(10 / 550, 6) } },
    ])
    expect(expectations).toMatchObject([{ ok: false, value: expect.closeTo(10) }])
  })
})
