const common = {
  testEnvironment: 'node',
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { isolatedModules: true, esModuleInterop: true, rootDir: '.' } },
    ],
  },
};

export default {
  testTimeout: 60_000,
  projects: [
    {
      ...common,
      displayName: 'unit',
      testMatch: ['<rootDir>/tests/**/*.test.ts'],
      testPathIgnorePatterns: ['/tests/interop/', '/tests/package/'],
    },
    {
      ...common,
      displayName: 'fuzz',
      testMatch: ['<rootDir>/tests/fuzz.test.ts'],
      globals: { FUZZING: true },
    },
    { ...common, displayName: 'package', testMatch: ['<rootDir>/tests/package/*.test.ts'] },
    { ...common, displayName: 'interop', testMatch: ['<rootDir>/tests/interop/*.test.ts'] },
  ],
};
