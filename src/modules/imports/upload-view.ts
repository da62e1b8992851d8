import type { EntityManager } from 'typeorm';
import { memberIdIn } from '../auth/staff/rights.js';
import { nameOf } from '../members/member.entity.js';
import { NAMED_MEMBERS, type NamedMember } from '../members/named-members.js';
import type { ImportKind, ImportOptions } from './options.js';
import type { Progress } from './progress.js';
import { ignoredIn } from './reading/layout.js';
import type { UploadWarning } from './sample.js';
import type { Upload } from './upload.entity.js';

export interface UploadView extends Progress {
  id: string;
  kind: ImportKind;
  options: ImportOptions;
  /** A check is `running`, and then `checked` or `failed`. An import is `running`, and then `done` or `failed`. */
  status: Upload['status'];
  /** True while the file has only been checked, so that the counts say what an import would do. */
  isCheck: boolean;
  /** Names this check. Send it with `start`, to be refused if the file has been checked with other options since. */
  checkId: string | null;
  failure: string | null;
  fileName: string | null;
  partner: { clientId: string; name: string } | null;
  /** Whether the partner uploaded it, and not an operator. */
  isByPartner: boolean;
  /** A person's name, or which key was used. Null if it was not recorded. */
  uploadedBy: string | null;
  /** True once the file, its preview and its refused rows have been deleted. */
  isExpired: boolean;
  createdAt: Date;
  /** Null until the file has been read through once. */
  rows: number | null;
  ignoredColumns: string[];
  warnings: UploadWarning[];
}

const PARTNERS = 'SELECT client_id AS "clientId", name FROM partners WHERE client_id = ANY ($1)';

/** Names are read when they are shown, so an erased member's is gone from the history too. */
export async function viewUploads(manager: EntityManager, uploads: Upload[]): Promise<UploadView[]> {
  const named = async <Row>(sql: string, ids: string[]): Promise<Row[]> =>
    ids.length === 0 ? [] : manager.query<Row[]>(sql, [ids]);
  const members = await named<NamedMember>(
    NAMED_MEMBERS,
    uploads.flatMap(({ uploadedBy }) => memberIdIn(uploadedBy ?? '') ?? []),
  );
  const partners = await named<{ clientId: string; name: string }>(
    PARTNERS,
    uploads.flatMap(({ options }) => options.partner ?? []),
  );
  return uploads.map(({ id, kind, options, status, isCheck, failure, scan, isExpired, createdAt, ...upload }) => ({
    id,
    kind,
    options,
    status,
    isCheck,
    checkId: isCheck ? upload.runId : null,
    failure,
    fileName: options.fileName ?? null,
    partner: partners.find(({ clientId }) => clientId === options.partner) ?? null,
    isByPartner: upload.ownerId !== null,
    uploadedBy: upload.uploadedBy && uploaderName(upload.uploadedBy, members),
    isExpired,
    createdAt,
    rows: scan?.rows ?? null,
    ignoredColumns: scan ? ignoredIn(scan) : [],
    warnings: upload.warnings,
    ...upload.progress,
  }));
}

function uploaderName(actor: string, members: NamedMember[]): string {
  const member = members.find(({ id }) => id === memberIdIn(actor));
  if (member) return member.status === 'erased' ? 'An erased member' : nameOf(member);
  return actor.startsWith('partner:') ? "The partner's own system" : `The ${actor.replace(/^key:/, 'key ')}`;
}
