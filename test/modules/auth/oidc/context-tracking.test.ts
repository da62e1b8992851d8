import { jest } from '@jest/globals';
import store from 'oidc-provider/lib/helpers/als.js';
import { trackedOnlyWhileRunning } from '../../../../src/modules/auth/oidc/provider/context-tracking.js';
import { useService } from '../../../support/service.js';

const service = useService();
afterEach(() => jest.restoreAllMocks());

it('turns off the store that the provider used, once it has answered', async () => {
  const [run, disable] = [jest.spyOn(store, 'run'), jest.spyOn(store, 'disable')];
  await service.givenTokens(await service.givenPartner(), await service.givenMember());
  expect(disable.mock.invocationCallOrder.at(-1)).toBeGreaterThan(run.mock.invocationCallOrder.at(-1));
});

it('keeps the context of a call that outlasts another', async () => {
  const seen = [];
  const handle = trackedOnlyWhileRunning((name, before) =>
    store.run(name, async () => {
      await before;
      seen.push(store.getStore());
    }),
  );
  await handle('long', handle('short'));
  await handle('later');
  expect(seen).toEqual(['short', 'long', 'later']);
});
