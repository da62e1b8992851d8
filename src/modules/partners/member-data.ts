import { deleteRows, eraseSql, mergeSql, type MemberData } from '../../platform/database/member-data.js';

const COPY_OWNERSHIPS =
  'INSERT INTO app_owners SELECT $2, partner_id FROM app_owners WHERE member_id = $1 ON CONFLICT DO NOTHING';

/** An unreviewed app is switched off when its last owner is erased, as it is when they leave it. */
const DEACTIVATE_ORPHANED_APPS = `
  UPDATE partners SET is_active = false, needs_review = false
  WHERE NOT is_reviewed AND id IN (SELECT partner_id FROM app_owners WHERE member_id = $1)
    AND NOT EXISTS (SELECT FROM app_owners WHERE partner_id = id AND member_id <> $1)`;

const PARTNERS_OWN = "A partner's contact address is the partner's data, even when a member has the same address.";

export const partnersMemberData: MemberData = {
  partners: {
    merge: { keptBecause: PARTNERS_OWN },
    erase: { run: eraseSql(DEACTIVATE_ORPHANED_APPS), keptBecause: PARTNERS_OWN },
    export: { omittedBecause: PARTNERS_OWN },
  },
  app_owners: {
    merge: { run: mergeSql(COPY_OWNERSHIPS), cleanUp: deleteRows },
    erase: { cleanUp: deleteRows },
    export: { omittedBecause: "Ownership is part of the app's records. The portal shows it to the member." },
  },
};
