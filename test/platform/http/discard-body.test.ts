import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { discardBody } from '../../../src/platform/http/body.js';
import { noteTillWrite } from '../../../src/platform/time-slices.js';

it('leaves no line of slices behind a flood of refused bodies that have all arrived', async () => {
  const requests = Array.from({ length: 300 }, () => Object.assign(new Readable({ read() {} }), { complete: true }));
  noteTillWrite();
  for (const request of requests) {
    discardBody(request);
    request.push('{}');
    request.push(null);
  }
  // Each slice takes a turn of the event loop, so 300 of them could not end in five.
  for (let turn = 0; turn < 5; turn += 1) await nextTurn();
  expect(requests.filter((request) => !request.readableEnded)).toHaveLength(0);
});
