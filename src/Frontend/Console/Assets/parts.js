// Fetches parts of pages from the server, which renders all HTML. Text from anywhere else is only ever set as text.

/** Asks the server, and follows it to another page if that is its answer, as it is after a sign-in has ended. */
export async function ask(url, { headers = { "Rankmax-Part": "1" }, ...options } = {}) {
  const signIn = { "Rankmax-Sign-In": document.body.dataset.signIn ?? "" };
  const response = await fetch(url, { headers: { ...headers, ...signIn }, redirect: "manual", ...options });
  const elsewhere = response.type === "opaqueredirect" ? location.href : response.headers.get("Rankmax-Go");

  // While a form is under way, bad news may be its own doing, and must not keep the browser from the form's answer.
  if ((elsewhere || response.status === 404) && document.body.dataset.leaving) await new Promise(() => {});
  if (elsewhere) {
    if (elsewhere === location.href) location.reload();
    else location.assign(elsewhere);
    await new Promise(() => {});
  }
  return response;
}

export function say(className, text) {
  return Object.assign(document.createElement("p"), { className, textContent: text });
}

/** Shows a notice for a while, below the last few that are still showing. */
export function toast(text) {
  const toasts = document.getElementById("toasts");
  const notice = say("", text);
  toasts.replaceChildren(...[...toasts.children].filter(old => old.textContent !== text).slice(-3), notice);
  setTimeout(() => notice.remove(), 8000);
}

/** Finishes what the server rendered: shows times in the reader's zone, and fetches the parts that take long. */
export function finish(root) {
  for (const time of root.querySelectorAll("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  }
  root.querySelectorAll("[data-load]:not(:has([data-start]))").forEach(load);
}

export async function load(part) {
  for (const child of part.querySelectorAll(":scope > :has([data-start]), :scope > .loading[hidden]")) child.hidden = !child.hidden;
  try {
    part.innerHTML = await (await ask(part.dataset.load)).text();
    finish(part);
  } catch {
    const again = Object.assign(document.createElement("button"), { className: "button compact", textContent: "Try again" });
    again.addEventListener("click", () => {
      part.replaceChildren(say("loading", "Trying again…"));
      load(part);
    });
    part.replaceChildren(say("padded muted", "The server did not answer. "));
    part.firstChild.append(again);
  }
}

/** Replaces each live region with the one that a page now has, and keeps the reader's place. */
export async function refresh(url, signal) {
  const response = await ask(url, { headers: {}, signal });
  if (response.status === 404) return location.reload();

  // A page that refuses what was filled in is still a page.
  if (response.status === 429 || response.status >= 500) throw new Error(`The server answered ${response.status}.`);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const region of document.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(region.id);
    if (!fresh) continue;
    const focused = region.contains(document.activeElement) && document.activeElement.getAttribute("href");
    for (const part of fresh.querySelectorAll("[data-load]:not(:has([data-start]))")) {
      const old = [...region.querySelectorAll("[data-load]")].find(one => one.dataset.load === part.dataset.load);
      if (old) part.innerHTML = old.innerHTML;
    }
    region.replaceChildren(...fresh.childNodes);
    finish(region);
    if (focused) region.querySelector(`[href="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  }
}
