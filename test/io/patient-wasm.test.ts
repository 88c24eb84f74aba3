import {cachedDataVersionTag} from 'node:v8'
import {expect} from 'chai'
import {patientModule} from '../../src/io/patient-wasm.ts'

const EMPTY_MODULE = Buffer.from('\0asm\x01\0\0\0', 'latin1')

describe('a patient WebAssembly module', () => {
  it("leaves V8's flags as cached code expects them, even when it fails to compile", () => {
    const tag = cachedDataVersionTag()
    expect(patientModule(EMPTY_MODULE)).to.be.instanceOf(WebAssembly.Module)
    expect(() => patientModule(EMPTY_MODULE.subarray(1))).to.throw(WebAssembly.CompileError)
    expect(cachedDataVersionTag()).to.equal(tag)
  })
})
