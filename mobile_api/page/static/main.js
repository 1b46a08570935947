// Chooses between enrolment and the home screen, and keeps the latter fresh.

import { isReplaced } from "./api.js";
import { showCalibration } from "./calibration.js";
import "./cuff-file.js";
import { offerLastNight } from "./diary.js";
import { byId, counted, say } from "./dom.js";
import { needsEnrolment, offerEnrolment, startAfresh } from "./enrolment.js";
import { refreshReadings } from "./readings.js";
import { resumeSending } from "./recording.js";
import { refreshStatus, showOwner } from "./status.js";
import { sendUnsent, unsent } from "./unsent.js";

const RETRY_MS = 15_000;
const WORKER = "/mobile/static/worker.js";

function route(reason) {
  const screen = isReplaced() ? "replaced" : needsEnrolment() ? "enrolment" : "home";
  for (const id of ["replaced", "enrolment", "home"]) byId(id).hidden = id !== screen;
  showOwner();
  if (screen === "enrolment") offerEnrolment(reason);
  if (screen !== "home") return;
  showCalibration();
  refresh();
  resumeSending();
}

function refresh() {
  if (isReplaced()) return route(); // a tab that was frozen has missed the event
  if (document.hidden || needsEnrolment()) return;
  refreshStatus().then(() => sendUnsent({ evenRefused: true }));
  countUnsent();
  refreshReadings();
  offerLastNight();
}

function countUnsent() {
  const { length } = unsent();
  say(byId("unsent-count"), length ? `Your clinic has yet to get ${counted(length, "thing")} that you typed.` : "", "warn");
}

/** Only over HTTPS do browsers allow it. The files are stored all or none, so versions never mix. */
async function keepPage() {
  const loaded = performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname);
  const files = new Set(["/mobile/", ...loaded.filter((path) => path.startsWith("/mobile/static/"))]);
  await (await caches.open("page")).addAll([...files]);
  const policy = window.trustedTypes?.createPolicy("worker", { createScriptURL: () => WORKER });
  await navigator.serviceWorker.register(policy?.createScriptURL("") ?? WORKER, { scope: "/mobile/" });
}

addEventListener("hashchange", () => route());
addEventListener("storage", () => (isReplaced() ? route() : showCalibration()));
addEventListener("revoked", () => route("This phone is no longer connected. Ask your clinic for a new code."));
addEventListener("consented", () => route());
addEventListener("unsent", countUnsent);
addEventListener("online", refresh);
addEventListener("load", () => keepPage().catch(() => {}));
document.addEventListener("visibilitychange", refresh);
byId("reopen").addEventListener("click", startAfresh);
setInterval(sendUnsent, RETRY_MS);
route();
