/** ES modules that CommonJS packages load with `require`, which Node allows and Jest does not. */
const REQUIRED_AS_COMMONJS = '/node_modules/(?:.+/node_modules/)(?:path-to-regexp|cookie)/.+\\.js$';

export default {
  roots: ['<rootDir>/test', '<rootDir>/src'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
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
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
};
