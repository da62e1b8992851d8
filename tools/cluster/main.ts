import { untilStopped } from '../../src/app/cli/until-stopped.js';
import { SetupError } from '../../src/platform/setup-error.js';
import { Cluster } from './cluster.js';

const cluster = new Cluster();
const stopped = untilStopped().then(() => (cluster.isStopping = true));
try {
  await cluster.start({}, console.log);
  console.log(`
The cluster is up. Its configuration, data and logs are in ${cluster.folder}, until Ctrl-C.

  curl --cacert ${cluster.caFile} ${cluster.url}/api/v1/admin/programme -H 'Authorization: Bearer ${cluster.operatorKey}'
`);
  await stopped;
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
} finally {
  await cluster.stop();
}
