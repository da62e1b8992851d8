import { decodeParams, encodeParams } from '../../../../src/modules/auth/oidc/params.js';

it('reads back a request that it encoded, and nothing from 9,000 other characters', () => {
  const request = new URLSearchParams({ state: 'é & 🌻', redirect_uri: 'https://shop.example/?a=~!' });
  expect([...decodeParams(encodeParams(request))]).toEqual([...request]);
  expect(decodeParams('x'.repeat(9000)).size).toBe(0);
});
