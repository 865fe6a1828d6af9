// What the console adds to its plain pages and forms.
import { editWith } from "./changes.js";
import { importWith } from "./import.js";
import { follow } from "./live.js";
import { ask, finish, load, refresh, toast } from "./parts.js";

// A page that answers a form takes an ordinary address in the history, so that Reload and Back never send the form again.
// A refused form comes back at its action, which need not be a page, so it takes the address of the page that held it.
if (document.body.dataset.answers) {
  const from = new URL(document.referrer || location.href);
  const isElsewhere = document.body.dataset.answers === "refused" && from.origin === location.origin && from.pathname !== location.pathname;
  history.replaceState(null, "", isElsewhere ? from : location.href);
}

finish(document);
document.querySelectorAll("[data-follow]").forEach(follow);
document.querySelectorAll("form[data-import]").forEach(importWith);
document.querySelectorAll("form[data-change]").forEach(editWith);

// Only the strip scrolls, so that the page keeps its place and the keyboard its starting point.
const tab = document.querySelector(".tabs [aria-current]");
tab?.parentElement.scrollTo({ left: tab.offsetLeft + (tab.offsetWidth - tab.parentElement.clientWidth) / 2 });

let typing;

/** Does something once the typing pauses. A later key cancels it, so an old answer never replaces a newer one. */
function afterTyping(act) {
  typing?.abort();
  const { signal } = typing = new AbortController();
  setTimeout(() => signal.aborted || act(signal).catch(() => signal.aborted || toast("The server did not answer.")), 150);
}

async function search(form, signal) {
  const url = `${form.getAttribute("action")}?${new URLSearchParams(new FormData(form))}`;
  await refresh(url, signal);
  history.replaceState(null, "", url);
}

async function suggest(input, signal) {
  const response = await ask(`${input.list.dataset.suggest}?q=${encodeURIComponent(input.value)}`, { signal });
  if (response.ok) input.list.replaceChildren(...(await response.json()).map(id => new Option("", id)));
}

async function copy(secret) {
  getSelection().selectAllChildren(secret);
  try {
    await navigator.clipboard.writeText(secret.textContent);
    toast("Copied.");
  } catch {
    toast("It is selected. Copy it with your keyboard or menu.");
  }
}

document.addEventListener("input", ({ target }) => {
  if (target.type === "search") afterTyping(signal => search(target.form, signal));
  else if (target.list?.dataset.suggest) afterTyping(signal => suggest(target, signal));
});

document.addEventListener("click", ({ target }) => {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(target) || target.closest("a")) menu.open = false;
  }
  if (target.dataset.copy) copy(document.getElementById(target.dataset.copy));
  if (target.matches("[data-start]")) load(target.closest("[data-load]"));
});

document.addEventListener("keydown", ({ key }) => {
  const menu = key === "Escape" && document.querySelector(".menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

document.addEventListener("submit", event => {
  if (event.defaultPrevented) return;
  if (event.submitter?.matches(".busy")) event.preventDefault();
  event.submitter?.classList.add("busy");
  document.body.dataset.leaving = "true";
});

// The browser may bring a page back just as it was left.
addEventListener("pageshow", () => {
  document.querySelectorAll(".busy").forEach(button => button.classList.remove("busy"));
  delete document.body.dataset.leaving;
});
