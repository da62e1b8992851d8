import { deleteRows, moveRows, type MemberData } from '../../platform/database/member-data.js';

export const adjustmentsMemberData: MemberData = {
  pending_adjustments: {
    merge: { run: moveRows },
    erase: { cleanUp: deleteRows },
    export: { omittedBecause: 'It is a request between staff. Once approved, it is an exported transaction.' },
  },
};
