import { Inject, Injectable, type CanActivate, type ExecutionContext, type Type } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ACCESS_RULE, hasBearer, type AccessRule } from '../platform/http/access.js';
import { INPUT_READER, type InputReader } from '../platform/http/input.js';
import { msg } from '../platform/i18n/message.js';
import { Refusal } from '../platform/refusal.js';
import type { AccessStep, RequestStep } from './steps/step.js';

/** The token under which the instances of `ACCESS_STEPS` are injected, in their order. */
export const STEP_INSTANCES = Symbol('accessSteps');

type Handler = ReturnType<ExecutionContext['getHandler']>;

interface RouteSteps {
  usual: RequestStep[];
  /** Set if the route has a second rule for requests with a Bearer token. */
  withBearer: RequestStep[] | undefined;
}

/**
 * Runs `ACCESS_STEPS` before every route, and closes a route that has no access rule. The steps are not Nest guards
 * of their own, because Nest would run each of those on every request, even on a route that does not need it.
 */
@Injectable()
export class AccessGuard implements CanActivate {
  // By controller too, as two controllers with different rules can inherit one handler.
  private readonly routes = new Map<Type, Map<Handler, RouteSteps>>();

  constructor(
    private readonly reflector: Reflector,
    @Inject(STEP_INSTANCES) private readonly steps: AccessStep[],
  ) {}

  async canActivate(context: ExecutionContext): Promise<true> {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    const { usual, withBearer } = this.routes.get(controller)?.get(handler) ?? this.prepare(controller, handler);
    const [request, reply] = context.getArgs<[FastifyRequest, FastifyReply]>();
    try {
      for (const step of withBearer && hasBearer(request) ? withBearer : usual) {
        const pending = step(request, reply);
        if (pending) await pending;
      }
    } catch (error) {
      await request.ticket.beforeRefusal();
      throw error;
    }
    return true;
  }

  private prepare(controller: Type, handler: Handler): RouteSteps {
    const declared = this.reflector.getAllAndOverride<AccessRule | undefined>(ACCESS_RULE, [handler, controller]);
    if (!declared) throw new Refusal('not_allowed', msg('request.noAccessRule'));
    const readInput = this.reflector.get<InputReader | undefined>(INPUT_READER, handler);
    const stepsFor = (rule: AccessRule): RequestStep[] =>
      this.steps.flatMap((step) => step.prepare({ rule, readInput }) ?? []);
    const route = { usual: stepsFor(declared), withBearer: declared.withBearer && stepsFor(declared.withBearer) };
    const handlers = this.routes.get(controller) ?? new Map<Handler, RouteSteps>();
    this.routes.set(controller, handlers.set(handler, route));
    return route;
  }
}
