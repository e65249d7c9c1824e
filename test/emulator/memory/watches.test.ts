import { expect, test } from 'vitest'
import { Watches } from '../../../emulator/memory/watches.ts'

function counted() {
  const watches = new Watches()
  const counts = { changes: 0, accesses: 0 }
  watches.changed.listen(() => counts.changes++)
  return { watches, counts, listener: () => void counts.accesses++ }
}

test('a watch that is lifted between runs and set again changes nothing', () => {
  const { watches, counts, listener } = counted()
  for (let run = 0; run < 5; run++) {
    const lift = watches.add(0x40, 2, listener)
    watches.tidy()
    watches.announce(0x41, 1)
    lift()
    watches.announce(0x41, 1)
  }
  expect(counts).toEqual({ changes: 1, accesses: 5 })
})

test('a range goes once a run begins without a listener on it', () => {
  const { watches, counts, listener } = counted()
  watches.add(0x40, 2, listener)()
  watches.add(0x40, 1, listener)
  watches.tidy()
  expect([watches.covers(0x40, 1), watches.covers(0x41, 1), counts.changes]).toEqual([true, false, 3])
})

test('a listener that was added twice is removed one at a time', () => {
  const { watches, counts, listener } = counted()
  const [lift] = [watches.add(0x40, 2, listener), watches.add(0x40, 2, listener)]
  lift()
  lift()
  watches.tidy()
  watches.announce(0x3f, 2)
  expect(counts.accesses).toBe(1)
})
