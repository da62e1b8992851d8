// One process from here on, so that a signal sent to `npm start` reaches the service.
await import('./set-up.js');
process.argv.splice(2, 0, 'dev');
await import('../../bin/sparks.js');
