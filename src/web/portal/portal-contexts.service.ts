import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { BrowserCaller } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.service.js';
import { Viewers } from '../shared/viewers.service.js';
import type { PortalContext } from './layout.js';

/** Every page of an app begins here, which is what keeps it to its owners. */
@Injectable()
export class PortalContexts {
  constructor(
    private readonly viewers: Viewers,
    private readonly apps: Apps,
  ) {}

  async of(reply: FastifyReply): Promise<PortalContext> {
    const caller = reply.request.caller as BrowserCaller;
    const { clientId } = reply.request.params as { clientId: string };
    return {
      app: await this.apps.owned(caller.session.memberId, clientId),
      viewer: await this.viewers.of(caller, reply),
    };
  }
}
