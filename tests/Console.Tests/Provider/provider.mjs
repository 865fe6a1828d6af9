// Runs oidc-provider on loopback, with a sign-in page on which anybody says who they are.
// Arguments: the folder that holds node_modules, the port, and the addresses that it may send a browser back to.
import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const [folder, port, ...callbacks] = process.argv.slice(2);
const { Provider } = await import(pathToFileURL(`${folder}/node_modules/oidc-provider/lib/index.js`));
const accounts = new Map();
const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [{ client_id: "rankmax", client_secret: "the-secret", redirect_uris: callbacks, token_endpoint_auth_method: "client_secret_post" }],
  claims: { email: ["email", "email_verified"] },
  cookies: { keys: ["signs-the-cookies"] },
  features: { devInteractions: { enabled: false } },
  jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
  pkce: { required: () => true },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts.get(sub) }) }),
  loadExistingGrant: async ({ oidc }) => {
    const grant = new provider.Grant({ clientId: oidc.client.clientId, accountId: oidc.session.accountId });
    grant.addOIDCScope("openid email");
    await grant.save();
    return grant;
  },
});

const page = `<!doctype html><link rel="icon" href="data:,"><h1>Provider</h1><form method="post">
  <label>Account<input name="account"></label><label>Address<input name="email"></label>
  <label>Verified<input type="checkbox" name="verified"></label><button>Continue</button><button name="cancel">Cancel</button></form>`;

async function interact(request, response) {
  if (request.method === "GET") return response.writeHead(200, { "Content-Type": "text/html" }).end(page);
  const form = new URLSearchParams(await text(request));
  accounts.set(form.get("account"), { email: form.get("email"), email_verified: form.has("verified") });
  const result = form.has("cancel") ? { error: "access_denied" } : { login: { accountId: form.get("account") } };
  await provider.interactionFinished(request, response, result);
}

const protocol = provider.callback();
createServer((request, response) => (request.url.startsWith("/interaction/") ? interact : protocol)(request, response))
  .listen(Number(port), "127.0.0.1", () => console.log("listening"));

// It ends with the test that started it.
process.stdin.on("end", () => process.exit()).resume();
