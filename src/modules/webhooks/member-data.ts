import { eraseSql, mergeSql, type MemberData } from '../../platform/database/member-data.js';

/** A queued event still goes out under the ID that it was about. */
const MOVE_DELIVERIES = `
  UPDATE deliveries SET member_id = $2, details = jsonb_build_object('sub', member_id) || details WHERE member_id = $1`;

export const webhooksMemberData: MemberData = {
  deliveries: {
    merge: { run: mergeSql(MOVE_DELIVERIES) },
    erase: {
      run: eraseSql('UPDATE deliveries SET reason = NULL WHERE member_id = $1'),
      keptBecause: 'Partners must still be told that the account was deleted. Only the reason is cleared.',
    },
    export: { omittedBecause: "It is the partners' delivery log, which is purged after a month." },
  },
};
