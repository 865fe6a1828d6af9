// The files stay in the browser until the import is confirmed. Each reading sends them again, so the server keeps nothing.
import { Files } from "./files.js";
import { ask, finish, say } from "./parts.js";

const limit = 256 * 1024 * 1024;
const tooLarge = files => [...files].reduce((sum, file) => sum + file.size, 0) > limit;

export function importWith(form) {
  const [review, trouble, zone] = ["#review", "#trouble", ".drop"].map(selector => form.querySelector(selector));
  const files = new Files();
  let reading;
  let taking = Promise.resolve();

  async function read(button) {
    reading?.abort();
    const { signal } = reading = new AbortController();
    if (tooLarge(files.values())) return complain("The files are larger than the limit of 256 MB.");
    const body = new FormData(form, button);
    files.forEach((file, part) => body.set(part, file));
    const waiting = say("loading card", "Reading the file…");
    if (review.childElementCount === 0) review.append(waiting);

    // What was typed meanwhile would be lost under the answer.
    Object.assign(review, { ariaBusy: "true", inert: true });
    button?.classList.add("busy");
    try {
      const response = await ask(form.getAttribute("action"), { method: "POST", body, signal });
      show(await response.text(), response.status);
    } catch {
      if (!signal.aborted) complain("The server did not answer. Nothing that you typed is lost, so try again.", () => read(button));
    } finally {
      waiting.remove();
      button?.classList.remove("busy");
      if (!signal.aborted) Object.assign(review, { ariaBusy: null, inert: false });
    }
  }

  /** An answer that is no review leaves what was filled in as it is. */
  function show(html, status) {
    const answer = Object.assign(document.createElement("template"), { innerHTML: html }).content;
    if (!answer.querySelector("[data-review], .notice")) {
      return complain(`The files did not get through (error ${status}). They may be too large for a proxy on the way.`, read);
    }

    const place = answer.querySelector("[data-review]") ? review : trouble;
    place.replaceChildren(answer);
    review.inert = false;
    finish(place);
    fillSeats();
    point(place.querySelector("[role=alert]") ?? place.querySelector("[data-next]") ?? place.querySelector("h2"));
  }

  function point(news) {
    news?.setAttribute("tabindex", "-1");
    news?.focus();
  }

  function complain(text, again) {
    const notice = Object.assign(say("notice error", text), { role: "alert" });
    if (again) {
      const button = Object.assign(document.createElement("button"), { type: "button", className: "button compact", textContent: "Try again" });
      button.addEventListener("click", () => {
        trouble.replaceChildren();
        again();
      });
      notice.append(button);
    }
    trouble.replaceChildren(notice);
    point(notice);
  }

  /** Gives the one capacity for all to each post that has no other, as the server will, and adds up what the groups allow. */
  function fillSeats() {
    const total = review.querySelector("[data-pools]");
    if (!total) return;
    const forAll = review.querySelector("[name=capacity]")?.value || "1";
    const pools = new Map(JSON.parse(total.dataset.pools).map(pool => [pool.id, pool]));
    for (const input of review.querySelectorAll("[name=seats]")) {
      if (input.matches("[data-unstated]") && !input.previousElementSibling.value) input.value = forAll;
      if (!input.matches("[data-closed]")) pools.get(input.dataset.group ?? "").seats += Number(input.value);
    }
    for (const input of review.querySelectorAll("[name=shared]")) {
      const pool = pools.get(input.parentElement.querySelector("[name=shared-of]").value);
      if (pool) pool.most = Number(input.value);
    }
    const seats = [...pools.values()].reduce((sum, pool) => sum + Math.min(pool.most ?? Infinity, pool.seats + pool.unstated * forAll), 0);
    total.value = `${seats.toLocaleString("en")} ${seats === 1 ? "seat" : "seats"}`;
  }

  function changed() {
    trouble.replaceChildren();
    files.show(form.querySelector("#files"), changed);
    zone.classList.toggle("filled", files.size > 0);
    zone.querySelector("b").textContent = files.size > 0 ? "Drop or choose a corrected file, or another" : "Drop a spreadsheet here, or choose one";
    if (files.size > 0) return read();
    reading?.abort();
    review.replaceChildren();
  }

  async function take(chosen, part) {
    if (tooLarge(chosen)) return complain("The files are larger than the limit of 256 MB.");
    let copies;
    try {
      copies = await Promise.all(chosen.map(async file => new File([await file.arrayBuffer()], file.name)));
    } catch {
      return complain("That could not be opened. Choose a file, not a folder, and close any program that holds it.");
    }
    if (part) files.set(part, copies[0]);
    const left = part ? [] : files.place(copies);
    const done = changed();
    if (left.length === 0) return;
    await done;
    complain(`Not read, since an import takes five files at most: ${left.map(file => file.name).join(", ")}.`);
  }

  const queue = (chosen, part) => chosen.length > 0 && (taking = taking.then(() => take(chosen, part)));

  form.addEventListener("input", ({ target }) => {
    if (!review.contains(target) || target.closest(".preview")) return;
    if (target.matches("[data-typed] + *")) target.previousElementSibling.value = "1";
    fillSeats();

    // A preview is of what the form held when it was made.
    review.querySelector(".preview")?.remove();
    review.querySelector("[data-stale]")?.removeAttribute("hidden");
  });
  form.addEventListener("change", ({ target }) => {
    if (target.type !== "file") return;
    queue([...target.files], target.dataset.part);
    target.value = "";
  });
  form.addEventListener("click", ({ target }) => {
    if (target.dataset.meant) target.closest(".slip").querySelector("[name=meant]").value = target.dataset.meant;
  });
  form.addEventListener("submit", event => {
    event.preventDefault();
    if (form.querySelector(".busy") || files.size === 0) return;
    trouble.replaceChildren();
    read(event.submitter);
  });

  // A file that misses the zone would otherwise replace the page.
  document.addEventListener("dragover", event => {
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", event => {
    zone.classList.remove("over");
    const dropped = [...event.dataTransfer.files];
    if (dropped.length === 0) return;
    event.preventDefault();
    queue(dropped, dropped.length === 1 ? event.target.dataset?.part : undefined);
  });
  form.querySelectorAll("[type=file]").forEach(input => input.dispatchEvent(new Event("change", { bubbles: true })));
}
