// The files of an import, and what each holds. They are copied out of their inputs, so the same one can be chosen again
// after it was corrected, and a file that changes on the disk does not change under the review.

/** What a file can hold: its part of the form, its words, and what such a file tends to be called. */
const roles = [
  { part: "ranks", words: "The choices", hint: /choice|rank|prefer|respon|answer|bid|form|export/i },
  { part: "posts", words: "The posts", hint: /post|project|course|club|workshop|capacit|seat|paper/i },
  { part: "groups", words: "The groups", hint: /group|supervis|lectur|\.dat$/i },
  { part: "applicants", words: "A list of everybody", hint: /applicant|every|people|roster|register|class.?list|student|pupil|reviewer|committee/i },
  { part: "eligible", words: "Who may hold what", hint: /eligib|allowed/i },
];

/** A file that comes alone is new choices unless it is called so, since an export is often named after what people choose. */
const plainlyOther = /post|capacit|group|eligib|everybody/i;

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const hintOf = file => roles.find(role => role.hint.test(file.name))?.part;

export class Files extends Map {
  /** Takes files whose roles nobody stated, and returns those for which no role is left. */
  place(files) {
    const open = [...files].sort((one, other) => other.size - one.size);
    const taken = new Set();
    const give = (part, test) => {
      const index = taken.has(part) ? -1 : open.findIndex(test);
      if (index < 0) return;
      taken.add(part);
      this.set(part, open.splice(index, 1)[0]);
    };

    for (const [part, old] of this) give(part, file => file.name === old.name);
    give("ranks", file => hintOf(file) === "ranks");
    give("ranks", file => !hintOf(file) || (files.length === 1 && !plainlyOther.test(file.name)));
    if (!this.has("ranks")) give("ranks", file => hintOf(file) === "applicants");
    if (!this.has("ranks")) give("ranks", () => true);
    for (const { part } of roles) give(part, file => hintOf(file) === part);
    for (const { part } of roles) give(part, () => !this.has(part));
    return open;
  }

  /** Lists the files, each with its role and a way to remove it. */
  show(list, changed) {
    list.replaceChildren(...roles.filter(({ part }) => this.has(part)).map(({ part }) => {
      const file = this.get(part);
      const role = make("select", { ariaLabel: `What ${file.name} holds` });
      role.append(...roles.map(one => new Option(one.words, one.part, false, one.part === part)));
      role.addEventListener("change", () => {
        if (this.has(role.value)) this.set(part, this.get(role.value));
        else this.delete(part);
        this.set(role.value, file);
        changed();
      });
      const remove = make("button", { type: "button", className: "button compact", textContent: "Remove", ariaLabel: `Remove ${file.name}` });
      remove.addEventListener("click", () => {
        this.delete(part);
        changed();
      });
      const row = make("li");
      row.append(make("b", { textContent: file.name }), role, remove);
      return row;
    }));
  }
}
