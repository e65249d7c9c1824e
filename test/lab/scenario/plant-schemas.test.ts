import { describe, expect, it } from 'vitest'
import * as z from 'zod'
import { BOARD_PRESETS, MOTOR_PRESETS } from '../../../lab/presets/index.ts'
import { boardSchema } from '../../../lab/scenario/board-schema.ts'
import { FAULT_KINDS, faultDetailsSchema, faultSchema } from '../../../lab/scenario/fault-schema.ts'
import { loadSchema } from '../../../lab/scenario/load-schema.ts'
import { motorInputSchema, motorSchema } from '../../../lab/scenario/motor-schema.ts'

const problems = (schema, input) =>
  schema.safeParse(input).error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`)

const INDUCTION_PLATE = { power: '2.2 kW', voltage: 400, current: 4.8, speed: '1430 rpm', powerFactor: 0.82 }

describe('the plant’s schemas', () => {
  it.each([
    ...Object.entries(BOARD_PRESETS).map(([name, input]) => [name, boardSchema, input]),
    ...Object.entries(MOTOR_PRESETS).map(([name, input]) => [name, motorSchema, input]),
    ...FAULT_KINDS.map((name) => [name, faultSchema, name]),
    ['an empty load', loadSchema, {}],
    ['a nameplate', motorSchema, { kind: 'induction', nameplate: INDUCTION_PLATE }],
  ])('parse %s, and then their own output', (_, schema, input) => {
    const parsed = schema.parse(input)
    expect(schema.parse(JSON.parse(JSON.stringify(parsed)))).toEqual(parsed)
  })

  it('describe every setting', () => {
    const described = (node) => 'const' in node || Boolean(node.description ?? node.anyOf?.[0].description)
    const undescribed = (node) => [
      ...Object.entries(node.properties ?? {}).flatMap(([key, child]) =>
        described(child) ? undescribed(child) : [key],
      ),
      ...(node.oneOf ?? []).flatMap(undescribed),
    ]
    const schemas = [boardSchema, motorInputSchema, loadSchema, faultDetailsSchema]
    expect(schemas.flatMap((schema) => undescribed(z.toJSONSchema(schema, { io: 'input' })))).toEqual([])
  })

  it('name what is wrong', () => {
    expect(problems(faultSchema, 'locked-roter')).toEqual([expect.stringContaining('did you mean locked-rotor?')])
    expect(problems(faultSchema, { kind: 'open-phase', phase: 'd' })).toEqual([expect.stringMatching(/^phase:/)])
    expect(problems(loadSchema, { torque: '3 A' })).toEqual([expect.stringMatching(/^torque: expected a number in Nm/)])
    const partial = { kind: 'bldc', polePairs: 2, inertia: 1, resistance: 1, inductance: 1 }
    expect(problems(motorSchema, partial)).toEqual(['emfConstant: is missing; give it, or a nameplate'])
  })
})

describe('a motor given by its nameplate', () => {
  it('as an induction motor draws the rated current and gives the rated power at rated slip', () => {
    const motor = motorSchema.parse({ kind: 'induction', nameplate: INDUCTION_PLATE })
    const [supply, slip] = [100 * Math.PI, 70 / 1500]
    const inverse = ([real, imaginary]) => [real, -imaginary].map((part) => part / (real ** 2 + imaginary ** 2))
    const [conductance, susceptance] = inverse([motor.rotorResistance / slip, supply * motor.rotorLeakageInductance])
    const [gapResistance, gapReactance] = inverse([
      conductance,
      susceptance - 1 / (supply * motor.magnetizingInductance),
    ])
    const resistance = motor.statorResistance + gapResistance
    const impedance = Math.hypot(resistance, gapReactance + supply * motor.statorLeakageInductance)
    const current = 400 / Math.sqrt(3) / impedance
    expect(motor.polePairs).toBe(2)
    expect([current, resistance / impedance, 3 * current ** 2 * gapResistance * (1 - slip)]).toEqual(
      [4.8, 0.82, 2200].map((rated) => expect.closeTo(rated, 6)),
    )
  })

  it('as a PMSM or BLDC motor gives the rated torque at the rated current', () => {
    const parse = (kind, voltage) =>
      motorSchema.parse({ kind, polePairs: 4, nameplate: { power: 300, voltage, current: 2, speed: 300 } })
    expect(1.5 * 4 * parse('pmsm', 110).magnetFlux * 2 * Math.SQRT2).toBeCloseTo(1, 9)
    const { emfConstant, resistance } = parse('bldc', 180)
    expect([2 * 4 * emfConstant * 2, 2 * (4 * 300 * emfConstant + 2 * resistance)]).toEqual([
      expect.closeTo(1),
      expect.closeTo(180),
    ])
  })

  it('keeps the parameters that are given beside it', () => {
    const given = { statorResistance: 3, inertia: 0.1 }
    expect(motorSchema.parse({ kind: 'induction', nameplate: INDUCTION_PLATE, ...given })).toMatchObject(given)
  })

  it.each([
    [
      'more power out than in',
      { kind: 'induction', nameplate: { ...INDUCTION_PLATE, power: 4000 } },
      /^nameplate: .*power/,
    ],
    [
      'a speed in rpm without its unit',
      { kind: 'induction', nameplate: { ...INDUCTION_PLATE, speed: 1430 } },
      /^nameplate: .*rpm/,
    ],
    [
      'synchronous speed',
      { kind: 'induction', nameplate: { ...INDUCTION_PLATE, speed: '1500 rpm' } },
      /^nameplate: .*slip/,
    ],
    ['no pole pairs', { kind: 'pmsm', nameplate: { power: 1, voltage: 1, current: 1, speed: 1 } }, /^polePairs/],
    ['a whole circuit too', { ...MOTOR_PRESETS['induction-370w'], nameplate: INDUCTION_PLATE }, /would change nothing/],
  ])('is refused with %s', (_, motor, message) => {
    expect(problems(motorSchema, motor)).toEqual([expect.stringMatching(message)])
  })
})
