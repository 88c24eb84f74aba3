import {expect} from 'chai'
import {readListFile} from '../../src/profile/lists/table.ts'
import {failure} from '../support/failure.ts'
import {scratch} from '../support/scratch.ts'

const read = (file, content, more = {}) => readListFile({file, ...more}, scratch({[file]: content}))

describe('list files', () => {
  const clean = {
    columns: ['city', 'zip'],
    rows: [
      ['Köln', '50667'],
      ['Halle, Saale', '06108'],
    ],
  }
  const saves = {
    'commas and quotes': 'city,zip\nKöln,50667\n"Halle, Saale",06108\n',
    semicolons: 'city;zip\r\nKöln;50667\r\nHalle, Saale;06108',
    'tabs in UTF-16': Buffer.from('\uFEFFcity\tzip\r\nKöln\t50667\r\nHalle, Saale\t06108\r\n', 'utf16le'),
    'a Windows code page': Buffer.from('city;zip\nKöln;50667\nHalle, Saale;06108\n', 'latin1'),
    'a sep line': 'sep=|\ncity|zip\nKöln|50667\nHalle, Saale|06108\n',
    'a title, empty rows and empty columns':
      'Cities, 2026;;;\n;;;\n;city;zip;\n;Köln;50667;\n\n;Halle, Saale;06108;\n;;;\n',
    'a bare title': 'Our cities\ncity,zip\nKöln,50667\n"Halle, Saale",06108\n',
    'blanks around cells': 'city , zip\rKöln , 50667\r "Halle, Saale", 06108\r',
  }
  for (const [how, content] of Object.entries(saves)) {
    it(`read the same with ${how}`, () => expect(read('Städte.CSV', content)).to.deep.equal(clean))
  }

  it('keep decimal commas between semicolons', () => {
    expect(read('a.csv', 'net;gross\n1,5;1,8\n2,5;3,0\n').rows).to.deep.equal([
      ['1,5', '1,8'],
      ['2,5', '3,0'],
    ])
  })

  it('keep a header above rows with empty cells', () => {
    expect(read('a.csv', 'a,b,c\n1,,\n2,,\n3,4,\n').columns).to.deep.equal(['a', 'b', 'c'])
  })

  it('leave a row of totals out, and say so', () => {
    const warnings = []
    const folder = scratch({'a.csv': 'item,unit,price\nTea,kg,2\nTotal,,2\n'})
    expect(readListFile({file: 'a.csv'}, folder, undefined, (warning) => warnings.push(warning)).rows).to.have.length(1)
    expect(warnings.map(({code, place}) => [code, place.line])).to.deep.equal([['XS_IGNORED', 3]])
  })

  it('keep commas in a single column', () => {
    const {columns, rows} = read('a.csv', 'name\nSmith, John\nLee, Ann\nRoe, Jo\n')
    expect([columns, rows.flat()]).to.deep.equal([['name'], ['Smith, John', 'Lee, Ann', 'Roe, Jo']])
  })

  it('give one value for each line of a text file', () => {
    expect(read('a.txt', 'a, b\r\n\r\n c \r\n')).to.deep.equal({columns: [], rows: [['a, b'], ['c']]})
  })

  it('ask for the encoding where the bytes leave a doubt', async () => {
    const bytes = Buffer.from([0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0])
    expect((await failure(() => read('a.txt', bytes))).remedy).to.include('"encoding"')
    expect(read('a.txt', bytes, {encoding: 'windows-1251'}).rows).to.deep.equal([['Москва']])
  })

  for (const [content, line, message] of [
    ['a,b\n1,2\n1,2\n1,2,3\n', 4, 'This row has 3 cells, and the header in line 1 has 2.'],
    ['a,a\n1,2\n', 1, 'Two columns are called "a".'],
    ['a,b\n1,2\n"3,4\n', 3, 'This is not valid CSV: Quote Not Closed'],
  ]) {
    it(`say: ${message}`, async () => {
      const error = await failure(() => read('a.csv', content))
      expect(error.message).to.include(message)
      expect(error.place.line).to.equal(line)
    })
  }
})
