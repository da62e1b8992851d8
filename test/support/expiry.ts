import { ExpiryJob } from '../../src/modules/expiry/expiry-job.service.js';

export async function runExpiry(service) {
  let after;
  do after = await service.get(ExpiryJob).runPage(after);
  while (after);
}
