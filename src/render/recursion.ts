/** A recursive function as a generator, so that deep input costs heap and not stack. */
export type Recursion<T> = Generator<Recursion<unknown>, T, unknown>

/** Within a recursion, `yield* call(inner(...))` stands for `inner(...)`. */
export function* call<T>(inner: Recursion<T>): Recursion<T> {
  return (yield inner) as T
}

export function resultOf<T>(outermost: Recursion<T>): T {
  const stack: Recursion<unknown>[] = [outermost]
  let result: unknown
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next(result)
    if (step.done) {
      stack.pop()
      result = step.value
    } else {
      stack.push(step.value)
    }
  }
  return result as T
}
