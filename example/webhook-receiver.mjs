// Receives a webhook's outputs, and prints each one whose signature holds.
//
//   SECRET=whsec_... node example/webhook-receiver.mjs 4000
import console from 'node:console';
import { createServer } from 'node:http';
import process from 'node:process';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const { SECRET: secret } = process.env;
if (!secret) {
  console.error('Set SECRET to what "flis webhook create" printed.');
  process.exit(1);
}
const webhook = new Webhook(secret);

createServer(async (request, response) => {
  try {
    // The signature is of the body as it came, so nothing may parse it first.
    const { data: output } = webhook.verify(await text(request), request.headers);
    console.log(`Received ${output.dic} ${output.id} for ${output.nsn}`);
    response.writeHead(204).end();
  } catch (error) {
    console.error(`Refused: ${error.message}`);
    response.writeHead(400).end();
  }
}).listen(Number(process.argv[2] ?? 4000), '127.0.0.1');
