import { deleteByIdentifier, type MemberData } from '../../platform/database/member-data.js';

export const appsMemberData: MemberData = {
  app_invitations: {
    merge: { keptBecause: 'An invitation belongs to a phone number or an address, and expires after two weeks.' },
    erase: { run: deleteByIdentifier('identifier') },
    export: { omittedBecause: "An invitation is part of the app's records. The portal shows it to the member." },
  },
};
