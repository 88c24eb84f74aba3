import {TextInput} from '../forms/text-input.tsx'
import {IconButton} from '../parts/icon.tsx'
import {index, seed, setSeed} from '../state/draft.ts'

export function Steppers() {
  const goTo = (text: string) => /^[1-9]\d{0,8}$/.test(text) && (index.value = Number(text) - 1)
  return (
    <>
      <div class="stepper">
        <label for="document">Document</label>
        <IconButton icon="left" label="Previous document" disabled={index.value === 0} onClick={() => index.value--} />
        <TextInput id="document" inputMode="numeric" text={String(index.value + 1)} onText={goTo} />
        <IconButton icon="right" label="Next document" onClick={() => index.value++} />
      </div>
      <div class="stepper">
        <label for="seed">Seed</label>
        <IconButton
          icon="left"
          label="Previous seed"
          disabled={!/[1-9]\d*$/.test(seed.value)}
          onClick={() => step(-1n)}
        />
        <TextInput id="seed" class="wide" text={seed.value} onText={(text) => text && setSeed(text)} />
        <IconButton icon="right" label="Next seed" onClick={() => step(1n)} />
      </div>
    </>
  )
}

/** Counts on in the digits at the end of the seed: `demo`, `demo1`, `demo2`. */
function step(by: bigint): void {
  const [, stem, digits] = /^(.*?)(\d*)$/s.exec(seed.value)!
  const next = BigInt(digits) + by
  setSeed(stem && next === 0n ? stem : stem + next)
}
