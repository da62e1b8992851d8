export const PATHS = {
  authorization: '/auth/authorize',
  token: '/auth/token',
  userinfo: '/auth/userinfo',
  jwks: '/api/v1/auth/jwks',
} as const;

export const DISCOVERY_PATHS = ['/.well-known/openid-configuration', '/.well-known/oauth-authorization-server'];
export const CONSENT_PATH = '/auth/consent';
