import js from '@eslint/js'
import {defineConfig} from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const FRONT_ENDS = ['commands', 'cli', 'studio']
const FEATURES = ['generate', 'suite', 'validate', 'edit', 'fluent', 'render']
const MODELS = ['profile', 'strategy', 'xsd', 'values', 'sandbox']
const BASE = ['xml', 'io', 'random']

/** Imports point one way: front ends -> features -> models -> base. */
const mayNotImport = (folders, above) => ({
  files: folders.map((folder) => `src/${folder}/**`),
  rules: {
    'no-restricted-imports': [
      'error',
      {patterns: [{regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'See the layers in docs/architecture.md.'}]},
    ],
  },
})

export default defineConfig(
  {ignores: ['dist', 'out', 'test/fixtures']},
  js.configs.recommended,
  {languageOptions: {globals: globals.node}},
  {
    files: ['src/**/*.{ts,tsx}', 'plugins/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {parserOptions: {projectService: true}},
    rules: {'@typescript-eslint/no-unused-vars': ['error', {argsIgnorePattern: '^_', ignoreRestSiblings: true}]},
  },
  {files: ['{test,examples}/**/*.ts'], extends: [typescript.configs.recommended]},
  {files: ['test/**', 'examples/**/*.test.*'], languageOptions: {globals: globals.mocha}},
  mayNotImport(FEATURES, FRONT_ENDS),
  mayNotImport(MODELS, [...FRONT_ENDS, ...FEATURES]),
  mayNotImport(BASE, [...FRONT_ENDS, ...FEATURES, ...MODELS]),
  {
    files: ['plugins/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {regex: '^(\\.\\./|xmlsmith$)', message: 'A plugin reaches the host through xmlsmith/plugin alone.'},
          ],
        },
      ],
    },
  },
)
