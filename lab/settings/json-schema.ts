import * as z from 'zod'
import { BOARD_PRESETS, MOTOR_PRESETS } from '../presets/index.ts'
import { spellingsOf, type Unit } from '../protocol/units.ts'
import { FAULT_KINDS, faultSchema } from '../scenario/fault-schema.ts'
import { isTree, parseKeyPath, valueAtPath, withValueAtPath, type Tree } from '../scenario/key-path.ts'
import type { QuantitySpec } from '../scenario/quantity.ts'
import { LIVE_SECTIONS, scenarioSchema } from '../scenario/scenario-schema.ts'
import { mapValues } from './presets.ts'

const NUMBER = String.raw`^\s*[-+−]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`
const GAP = String.raw`[\s·*^]*`
const PREFIX = '[pnuµμmkKMG]?'
const LOOKALIKES: Readonly<Record<string, string>> = { '2': '2²', Ω: '\u03a9\u2126' }

/** A JSON Schema of scenarios as they are written, for editors. What depends on several keys is left to the lab. */
export function scenarioJsonSchema(): Tree {
  const parsed = z.toJSONSchema(scenarioSchema, {
    io: 'input',
    target: 'draft-7',
    override({ zodSchema, jsonSchema }) {
      // Zod leaves out the default of whatever it transforms, and so of every quantity.
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue
    },
  })
  const definitions: Record<string, Tree> = {}
  const faultTitle = faultSchema.meta()?.title
  const full = mapNodes(parsed, (node) => {
    if (typeof node.unit === 'string') return writtenQuantity(node, definitions)
    return node.title === faultTitle ? { anyOf: [{ enum: FAULT_KINDS }, node] } : node
  }) as Tree

  const shorthands: Record<string, (node: Tree) => Tree> = {
    'properties.board': writtenBoard,
    'properties.motor': writtenMotor,
    'properties.chip.properties.variant': (node) => ({
      anyOf: [node, { type: 'string', pattern: String.raw`^(\w?8\w[cC]196)?[mM][cCdDhH]$` }],
    }),
    'properties.events.items.properties.set': (node) => ({
      ...node,
      propertyNames: { pattern: `^(${Object.keys(LIVE_SECTIONS).join('|')})(\\.|$)` },
    }),
    properties: (keys) => ({
      $schema: { type: 'string' },
      ...mapValues(keys, (node, key) => (key === 'firmware' ? node : orNothing(node as Tree))),
    }),
  }
  const written = Object.entries(shorthands).reduce((schema, [key, rewrite]) => {
    const path = parseKeyPath(key)
    return withValueAtPath(schema, path, rewrite(valueAtPath(schema, path) as Tree))
  }, full)
  return { $schema: written.$schema, title: 'Phase196 scenario', ...written, required: ['firmware'], definitions }
}

/** Rewrites every object in a JSON value, innermost first. */
function mapNodes(value: unknown, rewrite: (node: Tree) => Tree): unknown {
  if (Array.isArray(value)) return value.map((item) => mapNodes(item, rewrite))
  return isTree(value) ? rewrite(mapValues(value, (inner) => mapNodes(inner, rewrite))) : value
}

function writtenQuantity(node: Tree, definitions: Record<string, Tree>): Tree {
  const { title, description, unit, min, max, integer = false } = node as Tree & QuantitySpec
  const name = integer ? 'whole' : spellingsOf(unit)[0].replace('%', 'share').replace('Ω', 'ohm').replace('/', '-per-')
  // A whole number may be in the assembler's notation.
  definitions[name] = { type: 'string', pattern: integer ? String.raw`^\s*\S*\d` : quantityPattern(unit) }
  return {
    title,
    description: unit === '' ? description : `${description} In ${unit}, or with a unit.`,
    default: node.default,
    anyOf: [{ type: integer ? 'integer' : 'number', minimum: min, maximum: max }, { $ref: `#/definitions/${name}` }],
  }
}

function quantityPattern(unit: Unit): string {
  const anyCase = (letter: string): string =>
    `[${LOOKALIKES[letter] ?? [...new Set([letter.toLowerCase(), letter.toUpperCase()])].join('')}]`
  const spellings = new Set(spellingsOf(unit).map((spelling) => [...spelling].map(anyCase).join(GAP)))
  return `${NUMBER}${GAP}(${PREFIX}${GAP}(${[...spellings].join('|')}))?\\s*$`
}

/** Over a preset, any key may be left out. */
function overPreset(node: Tree, presets: readonly string[]): Tree {
  const partial = mapNodes(node, (inner) => withValueAtPath(inner, ['required'], undefined)) as Tree
  const preset = { description: 'Gives every key that is left out.', enum: presets }
  return { ...partial, properties: { preset, ...(partial.properties as Tree) } }
}

function writtenBoard(node: Tree): Tree {
  const presets = Object.keys(BOARD_PRESETS)
  return {
    description: 'The inverter and its sensors: a preset, none, or changes to a preset.',
    anyOf: [{ enum: [...presets, 'none'] }, overPreset(valueAtPath(node, ['anyOf', 0]) as Tree, presets)],
  }
}

function writtenMotor(node: Tree): Tree {
  const presets = Object.entries(MOTOR_PRESETS)
  const kinds = (valueAtPath(node, ['anyOf', 0, 'oneOf']) as Tree[]).map((motor) => {
    const kind = valueAtPath(motor, ['properties', 'kind', 'const'])
    return overPreset(
      motor,
      presets.flatMap(([name, preset]) => (preset.kind === kind ? [name] : [])),
    )
  })
  return {
    description: 'A preset, none, changes to a preset, or a kind with its parameters or nameplate.',
    anyOf: [{ enum: [...presets.map(([name]) => name), 'none'] }, ...kinds],
  }
}

/** A key with nothing under it counts as absent. */
function orNothing({ title, description, ...rest }: Tree): Tree {
  return { title, description, anyOf: [rest, { type: 'null' }] }
}
