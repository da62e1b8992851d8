import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Webhook } from './history.js';

/** Stands for every partner's endpoint. */
export interface Receiver {
  url: string;
  webhooks: Webhook[];
  /** By the path of a partner's webhook URL. */
  partners: Map<string | undefined, { clientId: string; secret: string }>;
  close(): void;
}

export async function startReceiver(address = '127.0.0.1'): Promise<Receiver> {
  const webhooks: Webhook[] = [];
  const partners: Receiver['partners'] = new Map();
  const server = createServer((request, response) => {
    const take = (body: string): void => {
      const { clientId = '', secret = '' } = partners.get(request.url) ?? {};
      const isSigned =
        request.headers['x-spark-signature'] === `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
      webhooks.push({
        ...(JSON.parse(body) as Webhook),
        clientId,
        deliveryId: String(request.headers['x-spark-delivery']),
        isSigned,
      });
      response.writeHead(204).end();
    };
    // A sender that was killed part-way has delivered nothing.
    text(request).then(take, () => undefined);
  });
  await once(server.listen(0, address), 'listening');
  const url = `http://${address}:${(server.address() as AddressInfo).port}`;
  return { url, webhooks, partners, close: () => server.close().closeAllConnections() };
}
