import fc from 'fast-check'

/** Feeds `read` seeded texts made of `words`. Each must give a result or an XmlsmithError. */
export function survives(words, read) {
  const property = fc.property(fc.array(fc.constantFrom(...words), {maxLength: 9}), (parts) => {
    try {
      read(parts.join(''))
    } catch (error) {
      if (error.name !== 'XmlsmithError') throw error
    }
  })
  fc.assert(property, {seed: 6, numRuns: 1000})
}
