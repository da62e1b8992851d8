import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { WrongMasterKey } from '../crypto/vault.js';
import { isOutage } from '../database/errors.js';
import { failure, STATUS_BY_CODE, type ErrorCode } from '../envelope.js';
import { invalidRequest, notFound, Refusal, unavailable } from '../refusal.js';
import { sendJson } from './send-json.js';

const CHALLENGE_BY_CODE: Partial<Record<ErrorCode, string>> = {
  invalid_client: 'Basic realm="BrightSpark"',
  invalid_token: 'Bearer realm="BrightSpark", error="invalid_token"',
  insufficient_scope: 'Bearer realm="BrightSpark", error="insufficient_scope"',
};

/** Turns whatever a route threw into an answer in the envelope. Subclasses give it another shape. */
@Catch()
export class RefusalFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    this.answer(error, host.switchToHttp().getResponse<FastifyReply>());
  }

  answer(error: unknown, reply: FastifyReply): void {
    const refusal = toRefusal(error, reply);
    applyRefusal(refusal, reply);
    this.send(refusal, reply);
  }

  protected send(refusal: Refusal, reply: FastifyReply): void {
    sendJson(reply, failure(refusal));
  }
}

/** Sets a refusal's status and headers, whatever the body will be. */
export function applyRefusal({ code, details }: Refusal, reply: FastifyReply): void {
  const challenge = CHALLENGE_BY_CODE[code];
  if (challenge) reply.header('www-authenticate', challenge);
  if (typeof details.retryAfterSeconds === 'number') reply.header('retry-after', details.retryAfterSeconds);
  reply.status(STATUS_BY_CODE[code]).request.refusalCode = code;
}

function toRefusal(error: unknown, { request }: FastifyReply): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof HttpException && error.getStatus() === 404) return notFound('route');
  if (error instanceof HttpException && error.getStatus() < 500) return invalidRequest({ request: 'cannot be read' });
  if (error instanceof WrongMasterKey) {
    request.log.error(error.message);
    return unavailable('This server has not been given the new master key.');
  }
  if (isOutage(error)) {
    request.log.warn({ err: error }, 'The database is unavailable.');
    return unavailable('The database is unavailable.');
  }
  request.log.error({ err: error }, 'A request failed.');
  const message = `Something went wrong on our side. The operator can find it by the request ID ${request.id}.`;
  return new Refusal('internal_error', message, { requestId: request.id });
}
