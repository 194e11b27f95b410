module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 60_000,
  transform: {
    '\\.tsx?$': [
      'ts-jest',
      { tsconfig: { isolatedModules: true, module: 'CommonJS', target: 'ES2022', jsx: 'react-jsx' } },
    ],
  },
};
