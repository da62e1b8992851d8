import { byIdentifier, deleteWhere, type MemberData } from '../../platform/database/member-data.js';

export const appsMemberData: MemberData = {
  app_invitations: {
    ...byIdentifier(deleteWhere('identifier')),
    export: { omittedBecause: "An invitation is part of the app's records. The portal shows it to the member." },
  },
};
