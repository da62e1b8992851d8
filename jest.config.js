import vm from 'node:vm';

/** Jest's own test of whether it can `require` an ES module, which it can from Node 24.9. */
const canRequireModules = typeof vm.SourceTextModule?.prototype.hasAsyncGraph === 'function';

/** ES modules that CommonJS packages load with `require`, where Jest needs them converted. */
const REQUIRED_AS_COMMONJS = canRequireModules
  ? '^$'
  : '/node_modules/(?:.+/node_modules/)(?:path-to-regexp|cookie)/.+\\.js$';

export default {
  roots: ['<rootDir>/test', '<rootDir>/src'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  // These take minutes. `npm run test:release` runs them.
  testPathIgnorePatterns: ['\\.release\\.test\\.ts$'],
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  moduleNameMapper: { '^(\\.{1,2}/.*)(?<!\\.json)\\.js$': '$1' },
  transform: {
    '\\.tsx?$': [
      'ts-jest',
      { useESM: true, tsconfig: { module: 'ESNext', moduleResolution: 'Bundler', esModuleInterop: true } },
    ],
    [REQUIRED_AS_COMMONJS]: '<rootDir>/test/support/to-commonjs.cjs',
  },
  transformIgnorePatterns: [`^(?!.*${REQUIRED_AS_COMMONJS}).*/node_modules/`, '<rootDir>/dist/'],
  globalSetup: '<rootDir>/test/support/start-servers.js',
  globalTeardown: '<rootDir>/test/support/stop-servers.js',
  setupFiles: ['<rootDir>/test/support/quiet.js'],
  testTimeout: 120_000,
  // One more than two cores, which would otherwise idle while a test waits for the disk or for a retry.
  maxWorkers: 3,
  workerIdleMemoryLimit: '1GB',
};
