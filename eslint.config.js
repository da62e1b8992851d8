import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of `src/`, top row first. A folder imports from its own row and from those below. */
const ROWS = [
  ['cli', 'server', 'sandbox'],
  ['admin', 'dashboard', 'portal'],
  ['sparks', 'rewards', 'lifecycle', 'interfaces', 'expiry'],
  ['guards'],
  ['auth', 'sign-in', 'staff'],
  ['ledger', 'finance', 'imports'],
  ['members', 'partners', 'programme', 'messaging', 'webhooks'],
  ['platform'],
];

function importRules(folder, row) {
  const above = ROWS.slice(0, row).flat();
  const patterns = [
    row > 0 && { regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'Imports run down the layout.' },
    folder !== 'auth' && { regex: '^oidc-provider', message: 'Only auth/ knows the OAuth provider.' },
    folder === 'ledger' && { regex: '^fastify|/platform/http/', message: 'The ledger knows nothing of HTTP.' },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }] },
  };
}

export default defineConfig(
  { ignores: ['dist/', 'coverage/', '.sparks/'] },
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
    files: ['{src,migrations,bench,cluster,faults}/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  ROWS.flatMap((folders, row) => folders.map((folder) => importRules(folder, row))),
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
