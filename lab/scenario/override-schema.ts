import * as z from 'zod'
import { quantity } from './quantity.ts'

export const overrideSchema = z
  .strictObject({
    deadTime: quantity({
      title: 'Dead time',
      description: "Holds WG_CONTROL's dead-time field, to the nearest state time.",
      unit: 's',
      min: 0,
    })
      .nullable()
      .default(null),
    carrier: quantity({
      title: 'Carrier',
      description: 'Holds WG_RELOAD and scales the compare values. The interrupt rate and output frequency move too.',
      unit: 'Hz',
      min: 1,
    })
      .nullable()
      .default(null),
  })
  .meta({ title: 'Overrides', description: 'Held against what the firmware writes. null leaves it to the firmware.' })
