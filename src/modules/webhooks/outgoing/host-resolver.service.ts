import { lookup, Resolver } from 'node:dns/promises';
import { Injectable } from '@nestjs/common';
import { codeOf } from '../../../platform/errors.js';

@Injectable()
export class HostResolver {
  private readonly dns = new Resolver({ timeout: 2000, tries: 2 });

  /**
   * DNS is asked directly, because the system's look-ups share two threads, which one partner's silent name server
   * would block. The system is asked only for names that DNS does not have, such as those in the hosts file.
   */
  async resolve(host: string): Promise<string[]> {
    if (host.includes('.')) {
      const answers = await Promise.allSettled([this.dns.resolve4(host), this.dns.resolve6(host)]);
      const addresses = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
      if (addresses.length > 0) return addresses;
      for (const answer of answers) {
        if (answer.status === 'rejected' && !/^(ENOTFOUND|ENODATA)$/.test(codeOf(answer.reason) ?? ''))
          throw answer.reason;
      }
    }
    return (await lookup(host, { all: true })).map(({ address }) => address);
  }
}
