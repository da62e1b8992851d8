import { mergeSql, type MemberData } from '../../../platform/database/member-data.js';

/** `former_id` keeps the `sub` that the partner was given. */
const MOVE_GRANTS = 'UPDATE oauth_grants SET member_id = $2, former_id = coalesce(former_id, $1) WHERE member_id = $1';

export const oidcMemberData: MemberData = {
  oauth_grants: {
    merge: { run: mergeSql(MOVE_GRANTS) },
    erase: { cascadesFrom: 'links' },
    export: { omittedBecause: 'The exported links give the scopes that the member has allowed.' },
  },
  oauth_tokens: {
    merge: { keptBecause: 'A token belongs to its grant, which moves, so it goes on working.' },
    erase: { cascadesFrom: 'oauth_grants' },
    export: { omittedBecause: 'A token is a credential.' },
  },
};
