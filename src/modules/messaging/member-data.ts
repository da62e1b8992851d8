import { byIdentifier, deleteWhere, type MemberData } from '../../platform/database/member-data.js';

export const messagingMemberData: MemberData = {
  outbox_messages: {
    ...byIdentifier(deleteWhere('recipient')),
    export: { omittedBecause: 'Only a sandbox has an outbox.' },
  },
};
