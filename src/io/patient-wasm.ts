import {setFlagsFromString} from 'node:v8'

declare const WebAssembly: {Module: new (binary: Uint8Array) => object}

/** V8's own budget, by its major version. A flag can be set but not read, so other versions are left alone. */
const TIERING_BUDGETS: Record<number, number | undefined> = {11: 1_800_000, 12: 13_000_000, 13: 13_000_000}
const PATIENT_BUDGET = 100_000_000

/**
 * A module whose functions run for longer before V8 optimises them. Checking one document sets off up to 400 ms of
 * that work, which slows the run and holds up its exit. For our own processes only, not for the library.
 */
export function patientModule(binary: Uint8Array): object {
  const usual = TIERING_BUDGETS[parseInt(process.versions.v8)]
  if (usual === undefined) return new WebAssembly.Module(binary)
  setFlagsFromString(`--wasm-tiering-budget=${PATIENT_BUDGET}`)
  try {
    return new WebAssembly.Module(binary)
  } finally {
    // Cached code, Node's own included, is good only under the flags that it was compiled with.
    setFlagsFromString(`--wasm-tiering-budget=${usual}`)
  }
}
