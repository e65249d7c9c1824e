import * as z from 'zod'
import { quantity } from '../scenario/quantity.ts'
import { toLogic } from '../waveform/edges.ts'
import type { Waveform } from '../waveform/waveform.ts'

const LIMITS = { min: -1e12, max: 1e12 }

/** How a captured channel becomes a signal. The steps apply in the order of the keys. */
export const channelMappingSchema = z.strictObject({
  scale: quantity({
    title: 'Scale',
    description: 'Multiplies each value, as for a probe or a shunt.',
    unit: '',
    ...LIMITS,
  }).optional(),
  offset: quantity({
    title: 'Offset',
    description: 'Added after scaling. A plain number is in the unit of the result.',
    unit: 'V',
    ...LIMITS,
  }).optional(),
  threshold: quantity({
    title: 'Threshold',
    description: 'Makes a logic signal: 1 above this, after scale and offset.',
    unit: 'V',
  }).optional(),
  hysteresis: quantity({
    title: 'Hysteresis',
    description: 'The full width of the band around the threshold that an edge must cross.',
    unit: 'V',
    min: 0,
  }).optional(),
  invert: z.boolean().meta({ title: 'Invert', description: 'Makes a logic signal, with 0 and 1 swapped.' }).optional(),
  shift: quantity({
    title: 'Time shift',
    description: "Added to each time: where in the run the capture's time 0 falls.",
    unit: 's',
    ...LIMITS,
  }).optional(),
})

export type ChannelMapping = z.output<typeof channelMappingSchema>

/**
 * The result is a logic signal if `asLogic` is set, as for a pin, or if the mapping has a threshold, hysteresis or
 * inversion. Without a threshold of its own it gets one half-way between the extremes.
 */
export function mapChannel(waveform: Waveform, mapping: ChannelMapping, asLogic = false): Waveform {
  const { scale = 1, offset = 0, threshold, hysteresis, invert = false, shift = 0 } = mapping
  let mapped = waveform
  if (scale !== 1 || offset !== 0) mapped = { ...mapped, values: mapped.values.map((value) => value * scale + offset) }
  if (asLogic || invert || threshold !== undefined || hysteresis !== undefined) {
    mapped = toLogic(mapped, { threshold, hysteresis })
  }
  if (invert) mapped = { ...mapped, values: mapped.values.map((level) => 1 - level) }
  return shift === 0 ? mapped : { ...mapped, seconds: mapped.seconds.map((seconds) => seconds + shift) }
}
