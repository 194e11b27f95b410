module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60_000,
  // Looking Math up through the test sandbox makes numerical code some twenty times slower.
  sandboxInjectedGlobals: ['Math'],
  transform: {
    '\\.tsx?$': [
      'ts-jest',
      { tsconfig: { isolatedModules: true, module: 'CommonJS', target: 'ES2022', jsx: 'react-jsx' } },
    ],
  },
};
