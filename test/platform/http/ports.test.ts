import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { probePort, reservePort } from '../../../src/platform/http/ports.js';

test('a reserved port is free to listen on, and neither the system nor another reservation can take it', async () => {
  const port = await reservePort();
  await expect(probePort({ host: '127.0.0.1', port })).resolves.toBeUndefined();

  expect(port).toBeLessThan(32_768);
  const claim = createSocket('udp4');
  await expect(once(claim.bind(port, '127.0.0.1'), 'listening')).rejects.toMatchObject({ code: 'EADDRINUSE' });
  claim.close();
});
