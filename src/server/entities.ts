import { PendingAdjustment } from '../admin/pending-adjustment.entity.js';
import { SigningKey } from '../auth/keys/signing-key.entity.js';
import { Upload } from '../imports/upload.entity.js';
import { Link } from '../members/link.entity.js';
import { Member } from '../members/member.entity.js';
import { OutboxMessage } from '../messaging/outbox.js';
import { AppOwner } from '../partners/app-owners.js';
import { Partner } from '../partners/partner.entity.js';
import { AppInvitation } from '../portal/invitations.js';
import { Programme } from '../programme/programme.entity.js';
import { Reward } from '../rewards/reward.entity.js';
import { SignInCode } from '../sign-in/code.entity.js';
import { FirstProof, Password } from '../sign-in/passwords/password.entity.js';
import { Session } from '../sign-in/session.entity.js';
import { OperatorKey } from '../staff/operator-keys.js';
import { WebhookDelivery } from '../webhooks/delivery.entity.js';

/** The ledger's tables and the OAuth tokens have no entities: they are written only by their own few statements. */
export const ENTITIES = [
  Programme,
  Partner,
  Member,
  Link,
  OutboxMessage,
  SignInCode,
  Session,
  Password,
  FirstProof,
  SigningKey,
  Reward,
  AppOwner,
  AppInvitation,
  WebhookDelivery,
  OperatorKey,
  PendingAdjustment,
  Upload,
];
