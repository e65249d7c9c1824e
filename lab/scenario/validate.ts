import * as z from 'zod'
import { didYouMean } from '../../emulator/text/suggest.ts'
import type { KeyPath, KeyProblem } from './key-path.ts'

type Issue = z.core.$ZodIssue

/** Problems found in a scenario, on their way to being given lines. */
export class KeyError extends Error {
  constructor(readonly problems: readonly KeyProblem[]) {
    super(problems.map(({ message }) => message).join('\n'))
  }
}

export function refuse(path: KeyPath, message: string): never {
  throw new KeyError([{ path, message }])
}

/** Maps every item, and throws the problems of all of them together. */
export function checkEach<Item, Result>(
  items: readonly Item[],
  check: (item: Item, index: number) => Result,
): Result[] {
  const problems: KeyProblem[] = []
  const results = items.flatMap((item, index) => {
    try {
      return [check(item, index)]
    } catch (error) {
      if (!(error instanceof KeyError)) throw error
      problems.push(...error.problems)
      return []
    }
  })
  if (problems.length > 0) throw new KeyError(problems)
  return results
}

const KINDS_OF_VALUE: Readonly<Record<string, string>> = {
  object: 'keys and values',
  record: 'keys and values',
  array: 'a list',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
}

/** Parses, or throws a `KeyError` in plain words. `at` is where `input` lies in the scenario. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown, at: KeyPath = []): Output {
  const knownKeys = new Map<readonly string[], string[]>()
  const result = schema.safeParse(input, {
    // Compiling a schema takes far longer than checking one scenario with it.
    jitless: true,
    error(issue) {
      if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject) {
        knownKeys.set(issue.keys, Object.keys(issue.inst.shape))
      }
      return wordingOf(issue)
    },
  })
  if (result.success) return result.data

  function explain(issue: Issue, parent: KeyPath): KeyProblem[] {
    const path = [...parent, ...issue.path.map((part) => (typeof part === 'number' ? part : String(part)))]
    if (issue.code === 'unrecognized_keys') {
      const known = knownKeys.get(issue.keys) ?? []
      return issue.keys.map((key) => ({ path: [...path, key], message: `unknown key${hint(key, known)}` }))
    }
    if (issue.code === 'invalid_key') return issue.issues.flatMap((inner) => explain(inner, path))
    if (issue.code !== 'invalid_union') return [{ path, message: issue.message }]
    // Of the forms that a value may take, the user meant the one that it comes nearest to.
    const forms = issue.errors.filter((form) => !form.every(isWrongKindOfValue))
    const explained = forms.map((form) => form.flatMap((inner) => explain(inner, path)))
    return explained.sort((a, b) => a.length - b.length)[0] ?? [{ path, message: issue.message }]
  }
  throw new KeyError(result.error.issues.flatMap((issue) => explain(issue, at)))
}

/** The nearest valid name, or else all of them if they are few. */
export function hint(name: string, known: readonly string[]): string {
  return didYouMean(name, known) || (known.length > 0 && known.length <= 24 ? `; use one of ${known.join(', ')}` : '')
}

function isWrongKindOfValue(issue: Issue): boolean {
  if (issue.path.length > 0) return false
  if (issue.code === 'invalid_union') return issue.errors.flat().every(isWrongKindOfValue)
  return issue.code === 'invalid_type'
}

function wordingOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'missing'
  const got = issue.input === null ? 'nothing' : JSON.stringify(issue.input).slice(0, 60)
  if (issue.code === 'invalid_type') return `expected ${KINDS_OF_VALUE[issue.expected] ?? issue.expected}, got ${got}`
  if (issue.code === 'invalid_value') return `cannot be ${got}${hint(String(issue.input), issue.values.map(String))}`
  if (issue.code !== 'invalid_union') return undefined
  return Array.isArray(issue.options) ? `must be one of ${issue.options.join(', ')}` : `cannot be ${got}`
}
