import {expect} from 'chai'

/** The XmlsmithError that `action` throws or rejects with. Fails the test if there is none. */
export async function failure(action) {
  try {
    await action()
  } catch (error) {
    if (error.name === 'XmlsmithError') return error
    throw error
  }
  expect.fail('expected an XmlsmithError')
}
