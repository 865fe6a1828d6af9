// The form of a change. The server refuses a confirmation that differs from its preview; this takes the preview away at once.

function addRow(button) {
  const last = button.previousElementSibling;
  const row = last.cloneNode(true);
  for (const input of row.querySelectorAll("input")) {
    input.value = input.type === "number" ? Number(input.value) + 1 : "";
    input.ariaLabel = input.ariaLabel.replace(/\d+$/, number => Number(number) + 1);
    input.ariaInvalid = null;
  }
  last.after(row);
  row.lastElementChild.focus();
}

function voidPreview(form) {
  const preview = form.querySelector(".preview");
  if (!preview) return;
  preview.remove();
  form.querySelector("[data-unseen]").hidden = false;
  form.querySelector("[data-preview]").classList.add("primary");
}

export function editWith(form) {
  form.addEventListener("input", ({ target }) => target.closest(".preview") || voidPreview(form));
  form.addEventListener("click", ({ target }) => target.matches("[data-add-row]") && addRow(target));
}
