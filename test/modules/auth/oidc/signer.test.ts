import { generateKeyPairSync, verify } from 'node:crypto';
import { Signer } from '../../../../src/modules/auth/oidc/signing/signer.service.js';
import { times } from '../../../support/client.js';
import { until } from '../../../support/database.js';

const pairs = [0, 1].map(() => generateKeyPairSync('rsa', { modulusLength: 2048 }));
const textOf = (index) => Buffer.from(`token ${index}`);
let signer;

beforeEach(() => {
  signer = new Signer();
});
afterEach(() => signer.onApplicationShutdown());

/** Asks for 30 signatures at once, with the two keys in turn, and counts those that are right. */
async function countValidOfBurst() {
  const signatures = await times(30, (index) => signer.sign(textOf(index), pairs[index % 2].privateKey));
  return signatures.filter((each, index) => verify('sha256', textOf(index), pairs[index % 2].publicKey, each)).length;
}

it('starts no thread for eight signatures at once', async () => {
  await times(8, (index) => signer.sign(textOf(index), pairs[0].privateKey));
  expect(signer.thread).toBeUndefined();
});

it('gives each of a burst its own signature, stops its thread when idle, and starts another for the next', async () => {
  expect(await countValidOfBurst()).toBe(30);
  const { thread } = signer;
  await until(() => !thread.isRunning);
  expect(await countValidOfBurst()).toBe(30);
  expect(signer.thread).not.toBe(thread);
});

it('fails what waited for a thread that has died, and goes on signing', async () => {
  await countValidOfBurst();
  const [{ publicKey, privateKey }] = pairs;
  const outcomes = await Promise.allSettled([publicKey, privateKey].map((key) => signer.thread.sign(textOf(0), key)));
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(await countValidOfBurst()).toBe(30);
});

it('starts no thread after shutdown, which would keep the process alive', async () => {
  await signer.onApplicationShutdown();
  expect([await countValidOfBurst(), signer.thread]).toEqual([30, undefined]);
});
