import * as z from 'zod'
import { FILE_KINDS, MENUS, type FileKind } from '../lab/protocol/shell.ts'

export const fileKindSchema = z.enum(Object.keys(FILE_KINDS) as FileKind[])

export const commandSchema = z.object({
  id: z.string(),
  label: z.string(),
  menu: z.enum(MENUS),
  group: z.string().optional(),
  shortcut: z.string().optional(),
  enabled: z.boolean().optional(),
  checked: z.boolean().optional(),
})
