/** What a partner may ask a member for. */
export const SCOPES = ['openid', 'profile', 'email', 'phone', 'social', 'sparks', 'sparks:history'] as const;
export type Scope = (typeof SCOPES)[number];

/** The sets of OAuth paths that a partner may be limited to. */
export const INTERFACES = ['brightspark', 'spark-account', 'draft-10', 'integrations', 'spark-platform'] as const;
