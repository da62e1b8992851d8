import { jest } from '@jest/globals';
import { Backpressure } from '../../../src/platform/http/admission/backpressure.js';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function givenFlood() {
  const backpressure = new Backpressure();
  const flood = {
    sent: 0,
    refuse(count) {
      for (let left = count; left > 0; left -= 1) backpressure.refuse(() => (flood.sent += 1));
      return flood.sent;
    },
    after(ms) {
      jest.advanceTimersByTime(ms);
      return flood.sent;
    },
  };
  return flood;
}

it('sends 200 refusals in each second at once, and holds each further one for a second', () => {
  const flood = givenFlood();
  expect([flood.refuse(250), flood.after(999), flood.after(1)]).toEqual([200, 200, 250]);
  expect([flood.refuse(201), flood.after(1000)]).toEqual([450, 451]);
});

it('holds at most 4,096, and holds again once those have gone', () => {
  const flood = givenFlood();
  expect([flood.refuse(200 + 4096 + 7), flood.after(1000)]).toEqual([207, 4303]);
  expect(flood.refuse(210)).toBe(4503);
});
