import { createHmac, randomUUID } from 'node:crypto';

/** RFC 6238, written apart from the library that the service uses. */
export function totpOf(secret, nowMs) {
  const bits = [...secret.replaceAll(' ', '')].map((letter) =>
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'),
  );
  const key = Buffer.from(
    bits
      .join('')
      .match(/.{8}/g)
      .map((byte) => parseInt(byte, 2)),
  );
  const step = Buffer.alloc(8);
  step.writeBigUInt64BE(BigInt(Math.floor(nowMs / 30_000)));
  const digest = createHmac('sha1', key).update(step).digest();
  return String((digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0');
}

/** A member of staff who has set up an authenticator, with a browser that is in the console. */
export async function givenStaff(service, role, existing?) {
  const member = existing ?? (await service.givenMember());
  await service.admin('PUT', `/staff/${member.id}`, { role }).expect(200);
  const visitor = await service.signedIn(member);
  const page = await visitor.open('/admin');
  const secret = /class="key">([^<]+)/.exec(page.html)[1];
  const { html } = await visitor.submit(page, { code: totpOf(secret, service.clock.ms) });
  const act = async (name, values = {}, target = {}) =>
    visitor.submit(await visitor.open(`/admin/do/${name}?${new URLSearchParams(target)}`), values);
  return { ...member, visitor, secret, act, recoveryCodes: html.match(/(?:[0-9a-f]{5}-){3}[0-9a-f]{5}/g) };
}

export async function givenKey(service, role) {
  const { key } = (await service.admin('POST', '/keys', { name: `${role}-${randomUUID()}`, role }).expect(201)).body
    .data;
  return { ...key, call: (method, path, body?) => service.api(method, `/admin${path}`, `Bearer ${key.secret}`, body) };
}
