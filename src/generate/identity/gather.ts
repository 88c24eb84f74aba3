/** `flatMap`, which V8 runs several times more slowly than this. It counts where each record of a series has a key. */
export function gather<Item, Part>(items: readonly Item[], partsOf: (item: Item) => readonly Part[]): Part[] {
  const parts: Part[] = []
  for (const item of items) for (const part of partsOf(item)) parts.push(part)
  return parts
}
