/** The provider's endpoints, under its own names for them. */
export const PATHS = {
  authorization: '/auth/authorize',
  token: '/auth/token',
  userinfo: '/auth/userinfo',
  revocation: '/auth/revoke',
  introspection: '/auth/introspect',
  end_session: '/auth/logout',
  jwks: '/api/v1/auth/jwks',
} as const;

export const DISCOVERY_PATHS = ['/.well-known/openid-configuration', '/.well-known/oauth-authorization-server'];
export const CONSENT_PATH = '/auth/consent';
export const SIGN_OUT_PATH = '/auth/sign-out';
