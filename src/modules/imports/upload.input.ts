import { text, uuid } from '../../platform/input/checks.js';
import { PagedQuery } from '../../platform/input/paging.js';
import { Optional } from '../../platform/input/rule.js';
import { ImportOptions, yesOrNo } from './options.js';

export class UploadOptions extends ImportOptions {
  /** Checks the file and keeps it. Nothing is imported until it is started. */
  @Optional(yesOrNo) check?: boolean | 'true' | 'false' | null;
}

export class UploadStart {
  /** The `checkId` of the check that was looked at. */
  @Optional(uuid) checkId?: string | null;
}

export class UploadListQuery extends PagedQuery {
  /** A client ID. A partner always gets only its own uploads. */
  @Optional(text(64)) partner?: string;
}
