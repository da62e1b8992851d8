import { mergeSql, type MemberData } from '../../platform/database/member-data.js';

/** The expiry job looks again at an account whose mark does not match the present policy. */
const INVALIDATE_MARKS = `UPDATE expiry_marks SET terms = '' WHERE member_id IN ($1, $2)`;

const NO_PERSONAL_DATA = "It holds only the expiry job's schedule for an account.";

export const expiryMemberData: MemberData = {
  expiry_marks: {
    merge: { run: mergeSql(INVALIDATE_MARKS), keptBecause: NO_PERSONAL_DATA },
    erase: { keptBecause: NO_PERSONAL_DATA },
    export: { omittedBecause: 'The exported balance gives the next expiry.' },
  },
};
