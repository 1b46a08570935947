// Whose page this is, what to do today, whether last night arrived and was usable, and what came before it.

import { call, connection, isReplaced, remember } from "./api.js";
import { showConsent } from "./consent.js";
import { badge, byId, element, row, say } from "./dom.js";
import { dayInWords } from "./time.js";

const HEADLINES = {
  missing: "Not here yet",
  uploading: "On its way",
  processing: "Arrived, being checked",
  failed: "Could not be used",
  unusable: "Arrived, but not usable",
  usable: "Arrived and usable",
};
const PLACES = { recording: "recording", request: "calibration" };
const NOT_ACTIVE = {
  paused: "Your clinic has paused your monitoring, so there is nothing to do.",
  discharged: "Your clinic has ended your monitoring, so there is nothing to do. It may not see what you send.",
};
const SOON_MS = 2000;
const LATER_MS = 30_000;

let timer;
let latest = 0;
let shown;
let listed = 20;

/** Makes room in the list of recordings for all that are sent together. */
export const listAtLeast = (count) => (listed = Math.max(listed, count));

export function showOwner() {
  const known = byId("home").hidden ? null : connection();
  say(byId("owner"), known?.patient?.name ?? "Nightpulse");
  say(byId("clinic"), known?.clinic ? `Nightpulse · ${known.clinic}` : "");
}

export async function refreshStatus() {
  clearTimeout(timer);
  if (!connection() || isReplaced()) return;
  const turn = ++latest;
  const routes = ["status/", `recordings/?limit=${listed}`, "nights/", "requests/"];
  const answers = await Promise.all(routes.map((route) => call("GET", route))).catch(() => null);
  if (turn !== latest) return; // a slow answer must not replace a newer one
  say(byId("connection"), answers ? "" : "Your clinic cannot be reached just now, so this may be out of date.");
  if (answers) show(answers);
  else if (!shown) byId("last-night").hidden = true;
  if (!document.hidden) timer = setTimeout(refreshStatus, answers && inHand(answers) ? SOON_MS : LATER_MS);
}

function inHand([status, recordings, , requests]) {
  const states = [status.last_night.state, ...recordings.results.map((recording) => recording.status)];
  return states.includes("queued") || states.includes("processing") || requests.results[0]?.state === "sent";
}

function show(answers) {
  showConsent(answers[0].consent);
  if (shown === JSON.stringify(answers)) return;
  shown = JSON.stringify(answers);
  const [status, recordings, nights, requests] = answers;
  const { patient, clinic, urgent, today, last_night } = status;
  remember({ patient, clinic, urgent });
  showOwner();
  byId("tasks").replaceChildren(...today.map(taskRow));
  say(byId("no-tasks"), NOT_ACTIVE[patient.status] ?? (today.length ? "" : "Nothing is asked of you."));
  byId("home").dataset.asked = today.length > 0;
  byId("last-night").hidden = !today.length && last_night.state === "missing";
  showLastNight(last_night);
  dispatchEvent(new CustomEvent("status", { detail: { status, recordings, requests } }));
  const earlier = nights.results.filter((night) => night.date < last_night.date).reverse();
  byId("nights").replaceChildren(...earlier.map(nightRow));
  byId("history").hidden = !earlier.length;
}

function showLastNight({ date, state, message, advice }) {
  byId("last-night").dataset.state = state;
  say(byId("last-night-title"), `Last night · ${dayInWords(date)}`);
  say(byId("night-state"), HEADLINES[state]);
  say(byId("night-message"), message);
  byId("night-advice").replaceChildren(...advice.map((text) => element("li", {}, text)));
}

function taskRow({ kind, text, done }) {
  if (done) return element("li", { className: "done" }, element("span", {}, text), badge("Done", "good"));
  const go = () => byId(PLACES[kind] ?? "blood-pressure").scrollIntoView({ behavior: "smooth" });
  return element("li", {}, element("button", { className: "quiet", onclick: go }, text));
}

function nightRow({ date, usable, advice }) {
  return row(dayInWords(date), advice.join(" "), usable ? badge("Usable", "good") : badge("Not usable", "warn"));
}
