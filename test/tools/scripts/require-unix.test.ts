import { spawnSync } from 'node:child_process';

const AS_WINDOWS = ['--import', `data:text/javascript,Object.defineProperty(process, 'platform', { value: 'win32' })`];
const run = (flags) => spawnSync(process.execPath, [...flags, 'tools/scripts/require-unix.js'], { encoding: 'utf8' });

it('stops on Windows and says to use WSL, and says nothing elsewhere', () => {
  expect(run(AS_WINDOWS)).toMatchObject({ status: 1, stderr: expect.stringContaining('wsl --install') });
  expect(run([])).toMatchObject({ status: 0, stderr: '' });
});
