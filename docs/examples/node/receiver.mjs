// Verifies Cardstock's webhooks, and decrypts the secrets of new cards.
//
//   npm install
//   WEBHOOK_SECRET=whsec_… PRIVATE_KEY_FILE=private.pem PORT=9000 node receiver.mjs
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { compactDecrypt, importPKCS8 } from "jose";
import { Webhook } from "standardwebhooks";

const verifier = new Webhook(process.env.WEBHOOK_SECRET);
const key = await importPKCS8(readFileSync(process.env.PRIVATE_KEY_FILE, "utf8"), "RSA-OAEP-256");

async function handle(event) {
  console.log("received", event.type, event.uuid);
  if (event.type !== "card.issued.secrets") return;

  const { plaintext } = await compactDecrypt(event.data.secrets_jwe, key, { contentEncryptionAlgorithms: ["A256GCM"] });
  const card = JSON.parse(new TextDecoder().decode(plaintext));
  console.log("decrypted a card ending in", card.card_number.slice(-4)); // Never log the whole number.
}

createServer(async (request, response) => {
  let event;
  try {
    // The signature is over the text as it arrived, so do not parse it first.
    event = verifier.verify(await text(request), request.headers);
  } catch {
    return response.writeHead(401).end();
  }
  try {
    await handle(event);
    response.writeHead(200).end();
  } catch (error) {
    console.error(error);
    response.writeHead(500).end(); // Cardstock will try again.
  }
}).listen(process.env.PORT, "127.0.0.1");
