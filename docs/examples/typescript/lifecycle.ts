// A card's whole life in a sandbox, with types generated from the spec that it serves. Under `make run`:
//
//   set -a; . .cardstock/dev.env; cd docs/examples/typescript; npm install; npm start
import { randomUUID } from "node:crypto";
import createClient from "openapi-fetch";
import type { components, paths } from "./cardstock.js";

type Schemas = components["schemas"];

const api = createClient<paths>({
  baseUrl: process.env.CARDSTOCK_URL,
  headers: { Authorization: `Bearer ${process.env.CARDSTOCK_TOKEN}` },
});

// To retry a write, send the key that it had the first time.
const newKey = () => ({ "X-Idempotency-Key": randomUUID() });

function unwrap<T>(reply: { data?: { data: T }; error?: Schemas["Error"]; response: Response }): T {
  if (!reply.data) {
    throw new Error(`${reply.response.status} ${reply.error?.code}: ${reply.error?.message}`);
  }
  return reply.data.data;
}

async function completed(order: Schemas["Order"]): Promise<Schemas["Order"]> {
  while (order.status !== "completed") {
    if (order.status === "failed") {
      throw new Error(`order ${order.uuid} failed: ${order.failure_reason}`);
    }
    order = unwrap(await api.GET("/orders/{uuid}", { params: { path: { uuid: order.uuid }, query: { wait: 30 } } }));
  }
  return order;
}

unwrap(await api.POST("/sandbox/wallet/fund", { params: { header: newKey() }, body: { amount: "500.00", currency: "USD" } }));

const request = { card_product_id: 1, initial_topup_amount: "120.00" };
const issued = await completed(unwrap(await api.POST("/cards", { params: { header: newKey() }, body: request })));
const path = { uuid: issued.related_card_uuid };
const write = () => ({ path, header: newKey() });

async function report(step: string): Promise<void> {
  const card = unwrap(await api.GET("/cards/{uuid}", { params: { path } }));
  const wallet = unwrap(await api.GET("/wallet")).wallets.find((w) => w.currency === card.currency);
  console.log(`${step}: ${card.status} card ${card.balance}, wallet ${wallet?.available}`);
}
await report("issued");

await completed(unwrap(await api.POST("/cards/{uuid}/topup", { params: write(), body: { amount: "100.00" } })));
await report("topped up");

const purchase = { amount: "25.00", authorization_id: randomUUID() };
for (const type of ["authorization", "settlement"] as const) {
  unwrap(await api.POST("/sandbox/cards/{uuid}/events", { params: write(), body: { type, ...purchase } }));
}
await report("spent");

await completed(unwrap(await api.POST("/cards/{uuid}/close", { params: write() })));
await report("closed");

// @ts-expect-error Money is a string, so a number does not compile. The service refuses it too.
const refused = await api.POST("/cards", { body: { card_product_id: 1, initial_topup_amount: 120 } });
console.log(`a number for money: ${refused.error?.code}`);
