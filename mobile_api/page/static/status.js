// Whether last night arrived and was usable, and what came before it.

import { call, connection } from "./api.js";
import { showConsent } from "./consent.js";
import { badge, byId, element, row, say } from "./dom.js";
import { dayInWords, timeInWords } from "./time.js";

const HEADLINES = {
  missing: "Not here yet",
  uploading: "On its way",
  processing: "Arrived, being checked",
  failed: "Could not be read",
  unusable: "Arrived, but not usable",
  usable: "Arrived and usable",
};
const BADGES = {
  uploading: ["Partly sent", "warn"],
  queued: ["Checking"],
  processing: ["Checking"],
  done: ["Arrived", "good"],
  failed: ["Not readable", "bad"],
};
const SOON_MS = 2000;
const LATER_MS = 30_000;

let timer;
let latest = 0;
let shown;
export let lastNight = null;

export async function refreshStatus() {
  clearTimeout(timer);
  if (!connection()) return;
  const turn = ++latest;
  const routes = ["status/", "recordings/?limit=3", "nights/"];
  const answers = await Promise.all(routes.map((route) => call("GET", route))).catch(() => null);
  if (turn !== latest) return; // a slow answer must not replace a newer one
  say(byId("connection"), answers ? "" : "Your clinic cannot be reached just now, so this may be out of date.");
  if (answers) show(answers);
  if (!document.hidden) timer = setTimeout(refreshStatus, answers && inHand(answers) ? SOON_MS : LATER_MS);
}

function inHand([status, recordings]) {
  const states = [status.last_night.state, ...recordings.results.map((recording) => recording.status)];
  return states.includes("queued") || states.includes("processing");
}

function show(answers) {
  showConsent(answers[0].consent);
  if (shown === JSON.stringify(answers)) return;
  shown = JSON.stringify(answers);
  const [status, recordings, nights] = answers;
  lastNight = status.last_night.date;
  say(byId("clinic"), status.clinic);
  showLastNight(status.last_night);
  byId("recordings").replaceChildren(...recordings.results.map(recordingRow));
  const earlier = nights.results.filter((night) => night.date < lastNight).reverse();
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

function recordingRow({ filename, status, error, created_at }) {
  return row(filename, error || timeInWords(created_at), badge(...(BADGES[status] ?? ["Not sent"])));
}

function nightRow({ date, usable, advice }) {
  return row(dayInWords(date), advice.join(" "), usable ? badge("Usable", "good") : badge("Not usable", "warn"));
}
