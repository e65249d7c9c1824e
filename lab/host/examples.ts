import { parse } from 'yaml'
import * as z from 'zod'
import { decodeText } from '../../emulator/text/decode.ts'
import type { FileReader } from '../../emulator/text/file-reader.ts'
import type { ExampleInfo } from '../protocol/status.ts'

const FOLDER = 'examples'
const headingSchema = z.object({ title: z.string().optional(), description: z.string().optional() })

export function examplePath(name: string): string {
  return `${FOLDER}/${name}/scenario.yaml`
}

/** The name of the example that a file belongs to; null for a file of the user's. */
export function exampleOf(path: string): string | null {
  const [folder, name = ''] = path.split('/')
  return folder === FOLDER ? name : null
}

export function listExamples(examples: FileReader): ExampleInfo[] {
  return examples.list(FOLDER).flatMap((name) => {
    const path = examplePath(name)
    const bytes = examples.read(path)
    if (bytes === undefined) return []
    const { title = name, description = '' } = headingSchema.parse(parse(decodeText(bytes)))
    return [{ name, path, title, description: description.trim() }]
  })
}
