import ipaddr from 'ipaddr.js';

/** Not loopback, private, link-local, reserved, or an IPv6 wrapping of an IPv4 address that might be. */
export function isPublicAddress(text: string): boolean {
  const address = ipaddr.process(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || isInRanges(text, ['2000::/3']));
}

/** A range without a length is one address. */
export function isInRanges(text: string, ranges: string[]): boolean {
  const address = ipaddr.process(text);
  return ranges.some((range) => {
    const [base, bits] = ipaddr.parseCIDR(range.includes('/') ? range : `${range}/${range.includes(':') ? 128 : 32}`);
    return base.kind() === address.kind() && address.match(base, bits);
  });
}
