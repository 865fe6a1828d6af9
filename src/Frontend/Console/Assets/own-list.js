// The list that an applicant arranges by dragging, tapping or keyboard. It writes its ranks into the form's number fields.

export function arrange(form, say, changed) {
  const list = document.getElementById("list");
  const options = [...document.getElementById("posts").children].map(makeOption);
  const optionOf = new Map(options.map(option => [option.entry, option]));
  const speak = text => document.getElementById("spoken").textContent = text;

  function makeOption(card) {
    const heading = card.querySelector("h3");
    const entry = document.getElementById("entry").content.firstElementChild.cloneNode(true);
    const option = {
      card,
      entry,
      title: heading.textContent,
      number: card.querySelector("[name=rank]"),
      tie: entry.querySelector("input"),
      badge: Object.assign(document.createElement("p"), { className: "number" }),
      button: Object.assign(document.createElement("button"), { type: "button", id: `choose-${heading.id}` }),
    };
    option.button.setAttribute("aria-labelledby", `${option.button.id} ${heading.id}`);
    option.button.addEventListener("click", () => entry.isConnected ? remove(option) : add(option));
    heading.after(option.badge);
    card.append(option.button);
    entry.querySelector("b").textContent = option.title;
    for (const button of entry.querySelectorAll("button")) button.ariaLabel = say(`list.${button.dataset.act}`, option.title);
    return option;
  }

  function renumber() {
    options.forEach(option => option.number.value = "");
    let rank = 0;
    for (const entry of list.children) {
      const { tie, number } = optionOf.get(entry);
      tie.parentElement.hidden = !("ties" in form.dataset) || !entry.previousElementSibling;
      if (tie.parentElement.hidden) tie.checked = false;
      number.value = entry.querySelector(".grip").textContent = tie.checked ? rank : ++rank;
      entry.querySelector("[data-act=up]").ariaDisabled = !entry.previousElementSibling;
      entry.querySelector("[data-act=down]").ariaDisabled = !entry.nextElementSibling;
    }

    for (const { card, badge, button, number } of options) {
      card.classList.toggle("chosen", number.value !== "");
      badge.textContent = number.value && say("posts.number", number.value);
      button.textContent = say(number.value ? "posts.remove" : "posts.add");
    }

    document.getElementById("hint").textContent = say(rank ? "list.hint" : "list.empty");
  }

  function placed(option) {
    renumber();
    speak(say("list.placed", option.title, option.number.value));
    changed();
  }

  /** The list lies above the options, so its growth would push the next one from under the finger. */
  function keepingInPlace(element, act) {
    const { top } = element.getBoundingClientRect();
    act();
    scrollBy(0, element.getBoundingClientRect().top - top);
  }

  function add(option) {
    if (list.children.length >= Number(form.dataset.most)) {
      speak(option.badge.textContent = say("list.full"));
      return;
    }

    keepingInPlace(option.card, () => {
      option.tie.checked = false;
      list.append(option.entry);
      placed(option);
    });
  }

  function remove(option, anchor = option.card) {
    keepingInPlace(anchor, () => {
      untie(option.entry);
      option.entry.remove();
      renumber();
    });
    speak(say("list.removed", option.title));
    changed();
  }

  /** Takes an entry out of its tie, and leaves the others tied as they were. */
  function untie(entry) {
    const { tie } = optionOf.get(entry);
    if (!tie.checked && entry.nextElementSibling) optionOf.get(entry.nextElementSibling).tie.checked = false;
    tie.checked = false;
  }

  /** The neighbour is what moves, so that the entry keeps the focus and the pointer. */
  function step(entry, isUp) {
    const neighbour = isUp ? entry.previousElementSibling : entry.nextElementSibling;
    if (!neighbour) return;
    untie(entry);
    if (isUp) entry.after(neighbour);
    else entry.before(neighbour);
    if (entry.nextElementSibling) optionOf.get(entry.nextElementSibling).tie.checked = false;
    placed(optionOf.get(entry));
  }

  list.addEventListener("click", ({ target }) => {
    const act = target.closest("button")?.dataset.act;
    const entry = target.closest("li");
    if (act === "remove") {
      const neighbour = entry.nextElementSibling ?? entry.previousElementSibling;
      (neighbour?.querySelector("[data-act=remove]") ?? document.getElementById("list-title")).focus();
      remove(optionOf.get(entry), list);
    } else if (act) {
      step(entry, act === "up");
      entry.scrollIntoView({ block: "nearest" });
    }
  });

  list.addEventListener("change", ({ target }) => placed(optionOf.get(target.closest("li"))));

  list.addEventListener("pointerdown", ({ target: grip, pointerId }) => {
    if (!grip.matches(".grip")) return;
    const entry = grip.parentElement;
    const middle = element => (element.getBoundingClientRect().top + element.getBoundingClientRect().bottom) / 2;
    grip.setPointerCapture(pointerId);
    entry.classList.add("dragged");
    grip.onpointermove = ({ clientY }) => {
      while (entry.previousElementSibling && clientY < middle(entry.previousElementSibling)) step(entry, true);
      while (entry.nextElementSibling && clientY > middle(entry.nextElementSibling)) step(entry, false);
      scrollBy(0, clientY < 40 ? -12 : clientY > innerHeight - 100 ? 12 : 0);
    };
    grip.onlostpointercapture = () => {
      grip.onpointermove = null;
      entry.classList.remove("dragged");
    };
  });

  const chosen = options.filter(option => option.number.value).sort((one, other) => one.number.value - other.number.value);
  chosen.forEach((option, index) => option.tie.checked = option.number.value === chosen[index - 1]?.number.value);
  list.append(...chosen.map(option => option.entry));
  renumber();
}
