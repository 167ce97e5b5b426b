import { spawnSync } from 'node:child_process';

test("the declarations fit nodemailer's and jest's, without a cast", () => {
  const { status, stdout } = spawnSync(
    process.execPath,
    [require.resolve('typescript/bin/tsc'), '-p', __dirname],
    { encoding: 'utf8' },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
