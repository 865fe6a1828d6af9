// An applicant's page with a script: search, a list to arrange, and saving without leaving the page.
import { arrange } from "./own-list.js";

const form = document.getElementById("ranking");
const state = document.getElementById("state");
const version = form.elements.version;
const words = JSON.parse(form.dataset.words);
const say = (key, ...values) => words[key].replace(/\{(\d)\}/g, (_, index) => values[index]);

const numbers = [...form.querySelectorAll("[name=rank]")];
const posts = [...form.querySelectorAll("[name=post]")].map(input => input.value);
const ranks = () => JSON.stringify(posts.map((post, index) => [post, numbers[index].value]).filter(([, rank]) => rank));
const isPreview = "preview" in form.dataset;
let unsaved = "unsaved" in form.dataset;
let saving = false;
let offline = false;

function show(kind, key) {
  state.replaceChildren(Object.assign(document.createElement("p"), { className: `state ${kind}`, textContent: say(key) }));
}

/** Keeps an unsaved list through a reload, in this tab alone, since a school's computer has many users. */
function keepDraft(isNeeded) {
  unsaved = isNeeded && !isPreview;
  try {
    if (unsaved) sessionStorage.setItem(location.pathname, JSON.stringify({ version: version.value, ranks: ranks() }));
    else sessionStorage.removeItem(location.pathname);
  } catch {
    // Without storage, the warning on leaving still guards the list.
  }
}

function readDraft() {
  try {
    return JSON.parse(sessionStorage.getItem(location.pathname));
  } catch {
    return null;
  }
}

async function save() {
  if (saving) return;
  const sent = ranks();
  if (!offline) show("pending", "save.busy");
  [saving, offline] = [true, false];
  try {
    const body = new URLSearchParams(new FormData(form));
    const response = await fetch(form.action, { method: "POST", body, signal: AbortSignal.timeout(30_000) });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const answer = page.getElementById("state");
    if (response.ok && !answer) {
      // It was saved, and choices closed just afterwards.
      keepDraft(false);
      return location.reload();
    }

    state.replaceChildren(...answer.children);

    // Only a save or a shown conflict makes the server's list the one that this page has seen.
    if (response.ok || response.status === 412) version.value = page.querySelector("[name=version]").value;
    if (response.ok) form.querySelectorAll("[data-gone]").forEach(note => note.remove());
    if (response.ok && ranks() !== sent) show("pending", "save.changed");
    keepDraft(!response.ok || ranks() !== sent);
  } catch {
    offline = true;

    // A screen reader would say it again after each silent attempt.
    if (state.textContent !== say("save.offline")) show("bad", "save.offline");
  } finally {
    saving = false;
  }
}

const draft = readDraft();
if (draft && draft.ranks !== ranks()) {
  const kept = new Map(JSON.parse(draft.ranks));
  numbers.forEach((input, index) => input.value = kept.get(posts[index]) ?? "");
  version.value = draft.version;
  show("pending", "save.changed");
  unsaved = true;
}

arrange(form, say, () => {
  keepDraft(true);
  if (!saving) show("pending", "save.changed");
});
keepDraft(unsaved);
form.querySelectorAll("[data-plain], [data-scripted]").forEach(part => part.hidden = !part.hidden);

const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const search = document.getElementById("search");
const cards = [...document.getElementById("posts").children].map(card => [card, plain(card.firstElementChild.textContent)]);

search.addEventListener("input", () => {
  const wanted = plain(search.value).split(/\s+/).filter(Boolean);
  for (const [card, text] of cards) card.hidden = !wanted.every(word => text.includes(word));
  document.getElementById("found").textContent = wanted.length ? say("posts.found", cards.filter(([card]) => !card.hidden).length) : "";
});
search.addEventListener("keydown", event => event.key === "Enter" && event.preventDefault());

form.addEventListener("submit", event => {
  event.preventDefault();
  save();
});
state.addEventListener("click", ({ target }) => target.matches("[data-discard]") && keepDraft(false));
setInterval(() => offline && save(), 3000);
addEventListener("beforeunload", event => unsaved && event.preventDefault());
