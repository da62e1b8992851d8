import { createPublicKey, verify } from 'node:crypto';

const decode = (part) => JSON.parse(Buffer.from(part, 'base64url').toString());

export const headerOf = (jwt) => decode(jwt.split('.')[0]);
export const claimsOf = (jwt) => decode(jwt.split('.')[1]);

export async function keySetOf(service) {
  return (await service.http('GET', '/api/v1/auth/jwks').expect(200)).body.keys;
}

/** Checked with Node's own crypto, not with the library that signed it. */
export function isSignedBy(keys, jwt) {
  const key = keys.find(({ kid }) => kid === headerOf(jwt).kid);
  const [header, payload, signature] = jwt.split('.');
  const signed = Buffer.from(`${header}.${payload}`);
  return (
    Boolean(key) &&
    verify('RSA-SHA256', signed, createPublicKey({ key, format: 'jwk' }), Buffer.from(signature, 'base64url'))
  );
}
