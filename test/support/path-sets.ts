import { CALLBACK } from './client.js';

/** An app written for one set of paths. It sends its secret in a JSON body. */
export function appOn(service, partner, path, tokenPath) {
  const token = (fields) =>
    service
      .http('POST', tokenPath)
      .send({ client_id: partner.clientId, client_secret: partner.clientSecret, ...fields });
  const app = {
    authorize: (member, params = {}, visitor = service.visitor()) =>
      service.authorize(partner, member.email, { path, ...params }, visitor),
    exchange: (code) => token({ grant_type: 'authorization_code', code, redirect_uri: CALLBACK }),
    refresh: (refresh_token) => token({ grant_type: 'refresh_token', refresh_token }),
    async tokensOf(member, params = {}, visitor = service.visitor()) {
      return service.using((await app.exchange((await app.authorize(member, params, visitor)).code).expect(200)).body);
    },
  };
  return app;
}
