// Chooses between enrolment and the home screen, and keeps the latter fresh.

import { offerLastNight } from "./diary.js";
import { byId } from "./dom.js";
import { needsEnrolment, offerEnrolment } from "./enrolment.js";
import { refreshReadings } from "./readings.js";
import { resumeSending } from "./recording.js";
import { refreshStatus } from "./status.js";

function route(reason) {
  const enrolling = needsEnrolment();
  byId("enrolment").hidden = !enrolling;
  byId("home").hidden = enrolling;
  if (enrolling) return offerEnrolment(reason);
  refresh();
  resumeSending();
}

function refresh() {
  if (document.hidden || needsEnrolment()) return;
  refreshStatus().then(offerLastNight);
  refreshReadings();
}

addEventListener("hashchange", () => route());
addEventListener("revoked", () => route("This phone is no longer connected. Ask your clinic for a new code."));
addEventListener("consented", () => route());
addEventListener("online", refresh);
document.addEventListener("visibilitychange", refresh);
route();
