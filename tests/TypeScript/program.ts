import createClient from "openapi-fetch";
import type { components, paths, webhooks } from "./rankmax.js";

declare const process: { env: Record<string, string> };
type Change = components["schemas"]["Change"];

const api = createClient<paths>({
  baseUrl: process.env.RANKMAX_URL,
  headers: { Authorization: `Bearer ${process.env.RANKMAX_KEY}` },
});
const params = { path: { market: "typescript" } };

await api.PUT("/v1/markets/{market}", {
  params,
  body: { posts: [{ id: "Art" }, { id: "Law" }], applicants: [{ id: "Ada", ranks: { Art: 1, Law: 2 } }] },
});
await api.POST("/v1/markets/{market}/changes", {
  params,
  body: { changes: [{ op: "put-applicant", id: "Ben", ranks: { Art: 1 } }, { op: "put-rank", applicant: "Ada", post: "Law", rank: 3 }] },
});

const { data, error } = await api.GET("/v1/markets/{market}/matching", { params });
if (error) throw new Error(error.detail);
for (const pair of data.pairs) console.log(`${pair.applicant} holds ${pair.post}`);

const history = await api.GET("/v1/markets/{market}/history", { params });
for (const change of history.data!.items[1].changes) console.log(describe(change));

function describe(change: Change): string {
  switch (change.op) {
    case "put-rank":
      return `${change.applicant} ranks ${change.post} at ${change.rank.toFixed()}`;
    case "put-applicant":
      return `${change.id} joins`;
    default:
      return change.op;
  }
}

export function moves(event: webhooks["event"]["post"]["requestBody"]["content"]["application/json"]): string[] {
  return event.data.outcome?.added.map((pair) => pair.applicant) ?? [];
}

// @ts-expect-error: each kind of change demands its own properties.
export const incomplete: Change = { op: "put-rank", applicant: "Ada" };
