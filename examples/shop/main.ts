import { createServer } from 'node:http';
import { openShop } from './shop.js';

const { SPARKS_URL: url, CLIENT_ID: clientId, CLIENT_SECRET: clientSecret, PORT: port = '8080' } = process.env;
if (!url || !clientId || !clientSecret) {
  console.error('Set SPARKS_URL, CLIENT_ID and CLIENT_SECRET.');
  process.exit(2);
}

const shopUrl = `http://localhost:${port}`;
createServer(openShop({ url, clientId, clientSecret, shopUrl })).listen(Number(port), '127.0.0.1', () =>
  console.log(`The shop is at ${shopUrl}`),
);
