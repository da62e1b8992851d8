import { DataSource } from 'typeorm';
import { randomHex } from '../../../src/platform/crypto/secrets.js';
import { Vault } from '../../../src/platform/crypto/vault.js';
import { basic } from '../../support/client.js';
import { useService } from '../../support/service.js';

const service = useService();

const bytesOf = (clientId, secret) => Buffer.byteLength(`${clientId}:${secret}`);
const budgetWith = (clientId, secret) => service.api('GET', '/sparks/budget', basic(clientId, secret));

it("fits a new ID and secret in 57 bytes, one line of Linux's base64, however the secret was made", async () => {
  const [partner, app] = [await service.givenPartner(), await service.givenPartner({ isPublic: true })];
  for (const { clientId, clientSecret } of [partner, await app.update({ isPublic: false })]) {
    expect(bytesOf(clientId, clientSecret)).toBe(57);
    await budgetWith(clientId, clientSecret).expect(200);
  }
});

it('accepts a stored secret of 64 characters, and rotates it to one that fits', async () => {
  const [{ clientId }, long] = [await service.givenPartner(), randomHex(32)];
  const key = await service.get(DataSource).transaction((manager) => service.get(Vault).keyInUse(manager));
  await service.database.query('UPDATE partners SET encrypted_secret = $2 WHERE client_id = $1', [
    clientId,
    key.encrypt(long, clientId),
  ]);
  await budgetWith(clientId, long).expect(200);
  const { clientSecret } = (await service.admin('POST', `/partners/${clientId}/secret`, {})).body.data.partner;
  expect(bytesOf(clientId, clientSecret)).toBe(57);
  for (const secret of [long, clientSecret]) await budgetWith(clientId, secret).expect(200);
});
