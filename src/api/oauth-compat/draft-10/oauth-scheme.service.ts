import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { dUnauthorized } from './d-shape.js';

/**
 * Accepts `Authorization: OAuth <token>` as Bearer on every route, and gives such requests their 401 in the `D` shape.
 */
@Injectable()
export class OAuthScheme {
  constructor({ httpAdapter }: HttpAdapterHost) {
    const fastify = httpAdapter.getInstance<FastifyInstance>();
    const rewritten = new WeakSet<FastifyRequest>();

    fastify.addHook('onRequest', (request, _reply, done) => {
      const { authorization = '' } = request.headers;
      if (/^OAuth /i.test(authorization)) {
        request.raw.headers.authorization = `Bearer ${authorization.slice('OAuth '.length)}`;
        rewritten.add(request);
      }
      done();
    });

    fastify.addHook('onSend', (request, reply, payload, done) => {
      const isAboutToken = reply.statusCode === 401 && /^Bearer/.test(String(reply.getHeader('www-authenticate')));
      if (!isAboutToken || !rewritten.has(request)) return done(null, payload);
      const { challenge, body } = dUnauthorized('OAuth', request.headers.authorization);
      reply.header('www-authenticate', challenge);
      done(null, JSON.stringify(body));
    });
  }
}
