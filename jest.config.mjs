const common = {
  testEnvironment: 'node',
  transform: { '\\.ts$': ['ts-jest', { tsconfig: { isolatedModules: true, rootDir: '.' } }] },
};

export default {
  testTimeout: 60_000,
  projects: [
    {
      ...common,
      displayName: 'unit',
      testMatch: ['<rootDir>/tests/**/*.test.ts'],
      testPathIgnorePatterns: ['/tests/interop/'],
    },
    { ...common, displayName: 'interop', testMatch: ['<rootDir>/tests/interop/*.test.ts'] },
  ],
};
