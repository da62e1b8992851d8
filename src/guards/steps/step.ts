import type { FastifyReply, FastifyRequest } from 'fastify';
import type { AccessRule } from '../../platform/http/access.js';
import type { InputReader } from '../../platform/http/input.js';

/** What a route's decorators declare. */
export interface GuardedRoute {
  rule: AccessRule;
  readInput: InputReader | undefined;
}

/** Refuses a request by throwing. It returns a promise only if it has something to wait for. */
export type RequestStep = (request: FastifyRequest, reply: FastifyReply) => Promise<void> | void;

/** One job that is done before a route's handler runs. */
export interface AccessStep {
  /** Called once for each route. Returns undefined if the route does not need this step. */
  prepare(route: GuardedRoute): RequestStep | undefined;
}
