import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { SavedMappings } from '../../../modules/imports/mapping/saved-mappings.service.js';
import type { ImportContext, ImportContexts } from '../../shared/imports/import-context.js';
import { ImportPaths } from '../../shared/imports/import-paths.js';
import { AppPage, appPath } from '../layout.js';
import { ShopContexts } from '../shops/shop-contexts.service.js';

const CANNOT_EARN =
  'This app cannot give Sparks now. You can import its sales once it is approved, active and allowed to earn.';

/** An owner imports their app's own earns and purchases, with the app's own mappings. */
@Injectable()
export class AppImportContexts implements ImportContexts {
  constructor(
    private readonly contexts: ShopContexts,
    private readonly mappings: SavedMappings,
  ) {}

  async of(reply: FastifyReply): Promise<ImportContext> {
    const { by, app, viewer } = await this.contexts.of(reply);
    return {
      by,
      viewer,
      paths: new ImportPaths(appPath(app)),
      kinds: ['earns', 'purchases'],
      blockedReason: app.isActive && app.canEarn ? undefined : CANNOT_EARN,
      mappings: {
        list: () => this.mappings.list(app),
        get: (kind, name) => this.mappings.get(app, kind, name),
        save: (kind, name, options) => this.mappings.save(app, kind, name, options),
        remove: (kind, name) => this.mappings.remove(app, kind, name),
      },
      // The audit log is of operators' actions.
      logged: (_action, _details, act) => act(),
      frame: (body, head) => (
        <AppPage {...{ viewer, app }} tab="imports" {...head}>
          {body}
        </AppPage>
      ),
    };
  }
}
