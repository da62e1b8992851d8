import { deleteRows, type MemberData } from '../../platform/database/member-data.js';

export const lifecycleMemberData: MemberData = {
  suspensions: {
    merge: { cleanUp: deleteRows },
    erase: { cleanUp: deleteRows },
    export: { omittedBecause: "The reason is a partner's or an operator's note. The exported member has the status." },
  },
};
