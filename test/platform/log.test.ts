import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const LOG = new URL('../../dist/src/platform/log.js', import.meta.url).href;

it.each([
  ['ends by itself', ''],
  ['calls exit', 'process.exit(0)'],
])('writes each of 500 lines whole when the process %s', async (_, ending) => {
  const program = `
    const log = (await import('${LOG}')).createLog('info');
    for (let line = 0; line < 500; line += 1) log.info('€' + line);
    ${ending}`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', program]);
  const messages = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).msg);
  expect(messages.sort()).toEqual(Array.from({ length: 500 }, (_, line) => `€${line}`).sort());
});
