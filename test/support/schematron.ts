import {join} from 'node:path'
import {createSchematronValidator} from '../../src/validate/schematron/validator.ts'
import {scratch} from './scratch.ts'

export const SCHEMATRON = 'http://purl.oclc.org/dsdl/schematron'

/** The problems that rules with the given content find in `xml`. */
export async function ruleProblems(
  content,
  xml,
  {attributes = 'queryBinding="xslt2"', files = {}, phase = undefined} = {},
) {
  const folder = scratch({'rules.sch': `<schema xmlns="${SCHEMATRON}" ${attributes}>${content}</schema>`, ...files})
  const validator = await createSchematronValidator(join(folder, 'rules.sch'), {phase})
  return validator
    .validate(Buffer.from(xml))
    .map((problem) => ({...problem, message: problem.message.replace(`${folder}/`, '')}))
}
