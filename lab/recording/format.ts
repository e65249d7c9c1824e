import * as z from 'zod'
import type { FileReader } from '../../emulator/text/file-reader.ts'
import { InputError } from '../../emulator/text/input-error.ts'
import { parseIntelHex, writeIntelHex } from '../../emulator/toolchain/images/intel-hex.ts'
import { waveformOf } from '../waveform/waveform.ts'
import { Archive, MEBIBYTE, packArchive } from './archive.ts'
import {
  actionsSchema,
  digestsSchema,
  identitySchema,
  manifestSchema,
  overviewSchema,
  RECORDING_FORMAT,
  RECORDING_KIND,
  resultsSchema,
  symbolsSchema,
} from './format-schema.ts'
import { SCENARIO_NAME, type Recording } from './recording.ts'

const MANIFEST = 'manifest.json'
const IMAGE = 'firmware.hex'
const SYMBOLS = 'symbols.json'
const ACTIONS = 'actions.json'
const RESULTS = 'results.json'
const DIGESTS = 'digests.json'
const OVERVIEW = 'overview.json'
const LARGEST_TEXT_BYTES = 32 * MEBIBYTE

/** The bytes of a .p196 file. docs/recordings.md describes them. */
export function encodeRecording(recording: Recording): Uint8Array {
  const { title, savedBy, seconds, files, firmware, actions, results, digests } = recording
  const { variant, symbols, lines, definable } = firmware
  const named = [...files.keys()].filter((name) => name !== SCENARIO_NAME)
  const manifest = { kind: RECORDING_KIND, format: RECORDING_FORMAT, savedBy, title, seconds, files: named }
  const overview = [...recording.overview].map(([signal, trace]) => ({
    signal,
    shape: trace.shape,
    seconds: rounded(trace.seconds, 10),
    values: rounded(trace.values, 6),
  }))
  const texts = Object.entries({
    [MANIFEST]: JSON.stringify(manifest, null, 2),
    [IMAGE]: firmware.segments.length === 0 ? '' : writeIntelHex(firmware),
    [SYMBOLS]: JSON.stringify({ variant, symbols, lines, definable }),
    [ACTIONS]: JSON.stringify(actions),
    [RESULTS]: JSON.stringify(results, null, 2),
    [DIGESTS]: JSON.stringify(digests),
    [OVERVIEW]: JSON.stringify(overview),
  }).map(([name, text]) => [name, new TextEncoder().encode(text)] as const)

  const [large] = texts.filter(([, bytes]) => bytes.length > LARGEST_TEXT_BYTES)
  if (large !== undefined) {
    throw new InputError({ message: `too large to record: ${large[0]} is over ${LARGEST_TEXT_BYTES / MEBIBYTE} MiB` })
  }
  return packArchive(new Map([...texts, ...files]))
}

/** Throws `InputError` for a file that is foreign, damaged, too large or too new. */
export function decodeRecording(bytes: Uint8Array, file: string): Recording {
  const archive = new Archive(bytes, file)
  if (!archive.has(MANIFEST)) archive.refuse(`not a Phase196 recording: this zip file has no ${MANIFEST}`)
  const format = identitySchema.safeParse(readJson(archive, MANIFEST, z.unknown())).data?.format
  if (format === undefined) return archive.refuse(`not a Phase196 recording: its ${MANIFEST} is of another kind`)
  if (format > RECORDING_FORMAT) {
    archive.refuse(`its format, ${format}, is newer than this Phase196 reads (${RECORDING_FORMAT}); update Phase196`)
  }

  const { files, ...manifest } = readJson(archive, MANIFEST, manifestSchema)
  const overview = readJson(archive, OVERVIEW, overviewSchema)
  return {
    ...manifest,
    firmware: { ...readJson(archive, SYMBOLS, symbolsSchema), segments: readSegments(archive) },
    actions: readJson(archive, ACTIONS, actionsSchema),
    results: readJson(archive, RESULTS, resultsSchema),
    digests: readJson(archive, DIGESTS, digestsSchema),
    overview: new Map(
      overview.map(({ signal, shape, seconds, values }) => [signal, waveformOf(shape, seconds, values)]),
    ),
    files: new Map([
      [SCENARIO_NAME, archive.read(SCENARIO_NAME, LARGEST_TEXT_BYTES)],
      ...files.map((name) => [name, archive.read(name)] as const),
    ]),
  }
}

export function readRecording(path: string, reader: FileReader): Recording {
  const bytes = reader.read(path)
  if (bytes === undefined) throw new InputError({ file: path, message: 'no such file' })
  return decodeRecording(bytes, path)
}

function readText(archive: Archive, name: string): string {
  return new TextDecoder().decode(archive.read(name, LARGEST_TEXT_BYTES))
}

function readJson<Value>(archive: Archive, name: string, schema: z.ZodType<Value>): Value {
  const text = readText(archive, name)
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    archive.damaged(`${name} is not JSON`)
  }
  const { data, error } = schema.safeParse(value)
  if (error === undefined) return data
  const [{ path, message }] = error.issues
  return archive.damaged([name, z.core.toDotPath(path), message].filter((part) => part !== '').join(': '))
}

function readSegments(archive: Archive): Recording['firmware']['segments'] {
  const text = readText(archive, IMAGE)
  if (text === '') return []
  try {
    return parseIntelHex(text, IMAGE, { base: 0, offset: 0 }).segments
  } catch (error) {
    if (error instanceof InputError) archive.damaged(`${IMAGE}: ${error.problems[0].message}`)
    throw error
  }
}

function rounded(numbers: Float64Array, digits: number): number[] {
  return Array.from(numbers, (value) => Number(value.toPrecision(digits)))
}
