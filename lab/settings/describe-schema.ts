import * as z from 'zod'
import type { Field, FieldHeading, FieldOf, FieldShape } from '../protocol/rig.ts'
import { pinSchema } from '../scenario/common-schema.ts'
import type { QuantitySpec } from '../scenario/quantity.ts'

type Schema = z.core.$ZodType

/** A schema as a form shows it. Without a title of its own, it is called after `key`. */
export function describeSchema(schema: Schema, key = ''): Field {
  const heading: Partial<FieldHeading> = {}
  // The outermost wrapper that says something has the last word.
  for (let layer = schema; ;) {
    const meta = z.globalRegistry.get(layer)
    heading.title ??= meta?.title
    // How a pin may be spelt is of no use beside a list of pins.
    if (layer !== pinSchema) heading.description ??= meta?.description
    if (layer instanceof z.ZodDefault) heading.fallback = layer.def.defaultValue
    if (layer instanceof z.ZodOptional) heading.empty ??= 'absent'
    if (layer instanceof z.ZodNullable) heading.empty ??= 'null'

    const inner = meta?.unit === undefined ? innerOf(layer) : undefined
    if (inner === undefined) {
      const { title = titleOf(key), description = '' } = heading
      return { ...heading, title, description: inFormWords(description), ...shapeOf(layer) }
    }
    layer = inner
  }
}

/** As `describeSchema`, for a schema whose kind is known. */
export function describeAs<Kind extends Field['kind']>(kind: Kind, schema: Schema): FieldOf<Kind> {
  return requireKind(kind, describeSchema(schema))
}

export function requireKind<Kind extends Field['kind']>(kind: Kind, field: Field): FieldOf<Kind> {
  if (field.kind !== kind) throw new TypeError(`"${field.title}" is a ${field.kind}, not a ${kind}`)
  return field as FieldOf<Kind>
}

function innerOf(schema: Schema): Schema | undefined {
  const { def } = (schema as z.core.$ZodTypes)._zod
  if ('innerType' in def) return def.innerType
  if (def.type === 'pipe') return def.in._zod.def.type === 'transform' ? def.out : def.in
  if (def.type !== 'union' || 'discriminator' in def || isPins(schema)) return undefined
  // Of the ways to write a value, a form offers one: plain text where that is allowed, else the first.
  return def.options.find((option) => option instanceof z.ZodString) ?? def.options[0]
}

function isPins(schema: Schema): boolean {
  const first = schema instanceof z.ZodUnion ? schema.options[0] : undefined
  return first instanceof z.ZodArray && first.element === pinSchema
}

function shapeOf(schema: Schema): FieldShape {
  const { unit, min, max, integer } = (z.globalRegistry.get(schema) ?? {}) as Partial<QuantitySpec>
  if (unit !== undefined) return { kind: 'quantity', unit, min, max, integer }
  if (schema === pinSchema) return { kind: 'pin' }
  if (isPins(schema)) return { kind: 'pins' }
  if (schema instanceof z.ZodBoolean) return { kind: 'flag' }
  if (schema instanceof z.ZodEnum) return { kind: 'choice', options: schema.options }
  if (schema instanceof z.ZodLiteral) return { kind: 'choice', options: [...schema.values] as (string | number)[] }
  if (schema instanceof z.ZodArray) return { kind: 'list', item: describeSchema(schema.element) }
  if (schema instanceof z.ZodRecord) return { kind: 'record', item: describeSchema(schema.valueType) }
  if (schema instanceof z.ZodDiscriminatedUnion) {
    return { kind: 'variants', variants: Object.fromEntries(schema.options.map(describeVariant)) }
  }
  if (!(schema instanceof z.ZodObject)) return { kind: 'text' }
  const fields = Object.entries<Schema>(schema.shape).map(([key, inner]) => [key, describeSchema(inner, key)])
  return { kind: 'group', fields: Object.fromEntries(fields) }
}

function describeVariant(schema: Schema): [kind: string, group: FieldOf<'group'>] {
  const group = describeAs('group', schema)
  const { kind, ...fields } = group.fields
  const name = String(requireKind('choice', kind).options[0])
  return [name, { ...group, title: group.title || name, fields }]
}

/** What a file writes as null, a form leaves empty. */
function inFormWords(description: string): string {
  return description.replace('. null ', '. An empty field ').replace('; null ', '; an empty field ')
}

/** `dataBits` is "Data bits", and a signal's name such as `sda` is "SDA". */
function titleOf(key: string): string {
  if (key.length <= 3 && key !== 'pin') return key.toUpperCase()
  return key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
}
