import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const SOURCE = '{src,migrations,bench,cluster,faults,openapi,client/src,examples}/**/*.{ts,tsx}';

/** The folders of `src/`, top first. A folder imports only from those after it, so no two can need each other. */
const ORDER = [
  ['cli', 'server', 'sandbox'],
  ['admin', 'portal', 'dashboard', 'reference'],
  ['interfaces', 'sparks', 'rewards', 'expiry', 'lifecycle'],
  ['guards'],
  ['auth', 'sign-in', 'staff'],
  ['imports', 'finance', 'ledger'],
  ['messaging', 'members', 'webhooks', 'partners', 'programme'],
  ['platform'],
].flat();

const unplaced = readdirSync(new URL('src', import.meta.url)).filter((folder) => !ORDER.includes(folder));
if (unplaced.length > 0) throw new Error(`Give src/${unplaced[0]} its place in the ORDER of eslint.config.js.`);

function importRules(folder, place) {
  const above = ORDER.slice(0, place);
  const patterns = [
    place > 0 && { regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'Imports run down the layout.' },
    { regex: '^(\\.\\./)+(bench|cluster|faults|openapi|test)/', message: 'That folder is not in the package.' },
    folder !== 'auth' && { regex: '^oidc-provider', message: 'Only auth/ knows the OAuth provider.' },
    folder === 'ledger' && { regex: '^fastify|/platform/http/', message: 'The ledger knows nothing of HTTP.' },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] },
  };
}

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/', '.sparks/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: [SOURCE],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  ORDER.map(importRules),
  {
    files: [SOURCE],
    extends: [importX.flatConfigs.typescript],
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: ['client/src/**', 'examples/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^\\.\\./', message: 'This must work apart from the service.' }] },
      ],
    },
  },
  {
    files: ['faults/checker/**', 'faults/history.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/(src|bench)/', message: 'The checker shares no code with the service.' }] },
      ],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
