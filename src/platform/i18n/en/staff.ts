/** The work of operators and staff. */
export const staff = {
  'staff.wrongCode': 'That code is wrong, or has been used. Wait for the next one.',
  'staff.adminOnly': 'Only an administrator may do this to the account of a member of staff.',
  'staff.keyName': 'must be 1 to 64 letters, digits, dots, hyphens or underscores',
  'staff.keyNameTaken': 'is that of another key, even if a revoked one',
  'adjustment.ownTransaction': 'Somebody else must correct your own transactions.',
  'adjustment.alreadyDecided': 'This has already been {status, select, approved {approved} other {declined}}.',
  'adjustment.requestedByApprover': 'Another member of staff must approve this. You cannot, because you requested it.',
  'adjustment.paysApprover':
    'Another member of staff must approve this. You cannot, because it changes your own balance.',
  'adjustment.keyOfInterestedParty':
    'Another member of staff must approve this. This key cannot, because its maker requested the adjustment or receives it.',
  'finance.monthClosed': 'must be after {month}, which is closed',
  'finance.monthNotOver': '{month} can be closed from five minutes after its end.',
} as const;
