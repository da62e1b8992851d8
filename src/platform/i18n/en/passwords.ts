/** Why a member may not choose a password. */
export const passwords = {
  'password.tooShort': 'Use at least {min, plural, one {# character} other {# characters}}.',
  'password.tooLong': 'Use at most {max, plural, one {{max} character} other {{max} characters}}.',
  'password.ownIdentifier': 'Do not use your own phone number or e-mail address.',
  'password.tooCommon': 'That is one of the first that a thief would try. Choose another.',
} as const;
