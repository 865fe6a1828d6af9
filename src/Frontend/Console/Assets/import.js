// The files stay in the browser until the import is confirmed. Each reading sends them again, so the server keeps nothing.
import { ask, finish, say } from "./parts.js";

const limit = 256 * 1024 * 1024;

export function importWith(form) {
  const review = form.querySelector("#review");
  const zone = form.querySelector(".drop");
  const ranks = zone.querySelector("input");
  let reading;

  async function read(button) {
    reading?.abort();
    const { signal } = reading = new AbortController();
    const body = new FormData(form, button);
    form.querySelector("#trouble").replaceChildren();
    if ([...body.values()].reduce((sum, value) => sum + (value.size ?? 0), 0) > limit) {
      return complain("The files are larger than the limit of 256 MB.");
    }

    const waiting = say("loading card", "Reading the file…");
    if (review.childElementCount === 0) review.append(waiting);
    review.ariaBusy = "true";
    button?.classList.add("busy");
    try {
      const response = await ask(form.getAttribute("action"), { method: "POST", body, signal });
      const html = await response.text();

      // An answer that is no review leaves what was filled in as it is.
      const place = html.includes("data-review") ? review : form.querySelector("#trouble");
      place.innerHTML = html;
      finish(place);
      countSeats();
      const news = place.querySelector("[role=alert]") ?? place.querySelector("h2");
      news?.setAttribute("tabindex", "-1");
      news?.focus();
    } catch {
      if (!signal.aborted) complain("The file could not be sent. If you have saved it since you chose it, choose it again.");
    } finally {
      waiting.remove();
      button?.classList.remove("busy");
      if (!signal.aborted) review.ariaBusy = null;
    }
  }

  function countSeats() {
    const total = review.querySelector("[data-seats]");
    const seats = [...review.querySelectorAll("[name=seats]")].reduce((sum, { value }) => sum + Number(value), Number(total?.dataset.seats));
    if (total) total.value = `${seats.toLocaleString("en")} ${seats === 1 ? "seat" : "seats"}`;
  }

  function complain(text) {
    form.querySelector("#trouble").replaceChildren(Object.assign(say("notice error", text), { role: "alert" }));
  }

  function choose() {
    const [file] = ranks.files;
    zone.classList.toggle("filled", Boolean(file));
    zone.querySelector("b").textContent = file?.name ?? "Drop a spreadsheet here, or choose one";
    zone.querySelector("span").textContent = file ? "Drop or choose another to replace it" : "";
    review.replaceChildren();
    if (file) read();
  }

  form.addEventListener("input", countSeats);
  form.addEventListener("change", ({ target }) => {
    if (target === ranks) choose();
    else if (target.type === "file" && ranks.files.length > 0) read();
  });
  form.addEventListener("submit", event => {
    event.preventDefault();
    if (!form.querySelector(".busy")) read(event.submitter);
  });

  // A file that misses the zone would otherwise replace the page.
  document.addEventListener("dragover", event => {
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", event => {
    zone.classList.remove("over");
    if (event.dataTransfer.files.length === 0 || (event.target.type === "file" && event.target !== ranks)) return;
    event.preventDefault();
    const first = new DataTransfer();
    first.items.add(event.dataTransfer.files[0]);
    ranks.files = first.files;
    choose();
  });
  if (ranks.files.length > 0) choose();
}
