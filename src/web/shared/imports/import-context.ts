import type { FastifyReply } from 'fastify';
import type { ComponentChildren, VNode } from 'preact';
import type { SavedMappingView } from '../../../modules/imports/mapping/saved-mappings.service.js';
import type { ImportKind, MappingOptions } from '../../../modules/imports/options.js';
import type { UploadPreview } from '../../../modules/imports/preview.js';
import type { UploadView } from '../../../modules/imports/upload-view.js';
import type { UploadActor } from '../../../modules/imports/uploads.service.js';
import type { Option } from '../../../ui/fields.js';
import type { PageHeadProps } from '../../../ui/frames/workspace.js';
import type { Viewer } from '../viewers.service.js';
import type { ImportPaths } from './import-paths.js';

/** An upload, with what its last run found. */
export interface Checked {
  upload: UploadView;
  preview: UploadPreview;
}

/** The programme's mappings in the console, and an app's own in the portal. */
interface Mappings {
  list(): Promise<SavedMappingView[]>;
  get(kind: ImportKind, name: string): Promise<SavedMappingView>;
  save(kind: ImportKind, name: string, options: MappingOptions): Promise<unknown>;
  remove(kind: ImportKind, name: string): Promise<unknown>;
}

/** The audit log's names for the steps. `import` is the upload. */
type ImportAction = 'import' | 'check-file' | 'start-import' | 'discard-file' | 'save-mapping' | 'remove-mapping';

/** All that differs between an owner's pages about imports and those of staff. */
export interface ImportContext {
  by: UploadActor;
  paths: ImportPaths;
  viewer: Viewer;
  kinds: readonly ImportKind[];
  /** Only staff choose a partner. */
  partners?: () => Promise<Option[]>;
  /** Why no file can be uploaded, if none can. */
  blockedReason?: string;
  mappings: Mappings;
  logged: <Result>(action: ImportAction, details: object, act: () => Promise<Result>) => Promise<Result>;
  frame: (body: ComponentChildren, head: PageHeadProps) => VNode;
}

/** The portal and the console each provide their own. */
export abstract class ImportContexts {
  abstract of(reply: FastifyReply): Promise<ImportContext>;
}
