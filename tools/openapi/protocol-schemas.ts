import { SCOPES } from '../../src/modules/partners/scopes.js';
import { objectOf, STRING, type Schema } from './model.js';

export type Fields = Schema & Required<Pick<Schema, 'properties'>>;

const INTEGER: Schema = { type: 'integer' };
const BOOLEAN: Schema = { type: 'boolean' };

const text = (description: string): Schema => ({ ...STRING, description });
const choice = (...values: string[]): Schema => ({ ...STRING, enum: values });
const texts = (names: string): Record<string, Schema> =>
  Object.fromEntries(names.split(' ').map((name) => [name, STRING]));
const withMore = (schema: Schema): Schema => ({ ...schema, additionalProperties: true });

export const AUTHORIZE = objectOf(
  {
    response_type: choice('code'),
    client_id: STRING,
    redirect_uri: text('One that the partner has registered.'),
    scope: text(
      `Any of \`${SCOPES.join('`, `')}\`, with spaces between. An operator can allow \`spark-admin:\` scopes too.`,
    ),
    state: text('Comes back with the browser.'),
    nonce: text('Comes back in the ID token.'),
    code_challenge: text('PKCE. Required of a partner without a secret.'),
    code_challenge_method: choice('S256'),
    login_hint: text('Fills in a phone number or an e-mail address.'),
    prompt: text('`none`, `login`, `select_account` or `consent`.'),
    max_age: { ...INTEGER, description: 'Signs in afresh if the last time was more seconds ago than this.' },
    id_token_hint: text('Gives a code only for that member.'),
    response_mode: choice('query', 'fragment', 'form_post'),
  },
  ['response_type', 'client_id', 'redirect_uri'],
) as Fields;

export const LOGOUT = objectOf(texts('client_id id_token_hint post_logout_redirect_uri state'), []) as Fields;

export const DEPARTURE = objectOf(texts('client_id post_logout_redirect_uri redirect_uri state'), []) as Fields;

export const PROTOCOL_SCHEMAS = {
  DepartureRequest: DEPARTURE,
  AuthorizationRequest: AUTHORIZE,
  LogoutRequest: LOGOUT,
  TokenRequest: objectOf(
    {
      grant_type: choice('authorization_code', 'refresh_token'),
      ...texts('code redirect_uri code_verifier refresh_token scope client_id client_secret'),
    },
    ['grant_type'],
  ),
  Tokens: objectOf(
    {
      ...texts('access_token token_type refresh_token scope'),
      expires_in: INTEGER,
      id_token: text('With the scope `openid`.'),
      refresh_token_expires_in: { ...INTEGER, description: 'Only at `/v1/access_token`.' },
    },
    ['access_token', 'token_type', 'refresh_token', 'expires_in'],
  ),
  TokenLookup: objectOf(texts('token token_type_hint client_id client_secret'), ['token']),
  Introspection: withMore(
    objectOf({ active: BOOLEAN, ...texts('sub client_id scope iss'), exp: INTEGER, iat: INTEGER }, ['active']),
  ),
  Revoked: objectOf({}),
  Claims: objectOf(
    {
      sub: text("The member's ID."),
      ...texts('name preferred_username picture bio email phone_number website github twitter discord'),
      email_verified: BOOLEAN,
      phone_number_verified: BOOLEAN,
    },
    ['sub'],
  ),
  Discovery: withMore(
    objectOf(
      texts(
        'issuer authorization_endpoint token_endpoint userinfo_endpoint jwks_uri end_session_endpoint revocation_endpoint introspection_endpoint',
      ),
    ),
  ),
  KeySet: objectOf({ keys: { type: 'array', items: withMore(objectOf(texts('kty kid n e'))) } }),
  OAuthError: objectOf(texts('error error_description scope'), ['error']),
} satisfies Record<string, Schema>;
