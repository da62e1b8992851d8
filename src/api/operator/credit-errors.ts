/** What can refuse a credit by staff, whether of a refused earn or of a reported receipt. */
export const CREDIT_ERRORS = [
  'not_allowed',
  'not_linked',
  'member_suspended',
  'duplicate_reference',
  'budget_exceeded',
  'no_earning_rule',
] as const;
