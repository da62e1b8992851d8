import type { FastifyRequest } from 'fastify';
import ipaddr from 'ipaddr.js';

/** The key of a limit per address: an IPv4 address, or an IPv6 /64, since one subscriber gets a whole /64. */
export function networkOf({ ip }: FastifyRequest): string {
  if (!ipaddr.isValid(ip)) return 'unknown';
  const address = ipaddr.process(ip);
  return address.kind() === 'ipv4' ? address.toString() : Buffer.from(address.toByteArray()).toString('hex', 0, 8);
}
