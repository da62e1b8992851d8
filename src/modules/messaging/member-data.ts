import { deleteByIdentifier, type MemberData } from '../../platform/database/member-data.js';

export const messagingMemberData: MemberData = {
  outbox_messages: {
    merge: { keptBecause: 'A message belongs to a phone number or an address, and is purged after a week.' },
    erase: { run: deleteByIdentifier('recipient') },
    export: { omittedBecause: 'Only a sandbox has an outbox.' },
  },
};
