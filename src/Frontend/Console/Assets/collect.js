// The pages about collecting lists: the organiser's own time zone, printing, and mail as it goes out.
import { refresh } from "./parts.js";

const zones = document.querySelector("select[data-guess]");
if (zones) {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (![...zones.options].some(option => option.value === own)) zones.add(new Option(own));
  zones.value = own;
}

document.querySelector("[data-print]")?.addEventListener("click", () => print());

// Sending makes no new version, so no news tells of it.
setInterval(() => document.querySelector("#mailings form") && !document.hidden && refresh(location.href).catch(() => {}), 3000);
