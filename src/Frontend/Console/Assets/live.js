// Keeps a market's page current. Each question waits at the server until there is news, and any frontend can answer it.
import { ask, refresh, toast } from "./parts.js";

const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

export async function follow(pulse) {
  let version = pulse.dataset.version;
  let asking;
  const show = on => {
    pulse.classList.toggle("on", on);
    pulse.textContent = on ? "Up to date" : "Reconnecting…";
    pulse.hidden = false;
  };

  // A browser has few connections to one server, so a tab in the background gives its own up.
  document.addEventListener("visibilitychange", () => asking?.abort());
  show(true);
  for (let wait = true; ; await pause(500)) {
    if (document.hidden) continue;
    asking = new AbortController();
    try {
      const response = await ask(`${pulse.dataset.follow}?after=${version}&wait=${wait}`, { signal: asking.signal });
      if (response.status === 404) return location.reload();
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      if (response.status === 200) {
        const news = await response.json();
        await refresh(location.href);
        news.texts.forEach(toast);
        version = news.version;
      }
      show(wait = true);
    } catch {
      if (asking.signal.aborted) continue;
      show(wait = false);
      await pause(1500);
    }
  }
}
