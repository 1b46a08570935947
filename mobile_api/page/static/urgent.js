// The clinic's message about an extreme reading. It stays until another reading is saved.

import { connection } from "./api.js";
import { byId, say } from "./dom.js";

const WEEK_MS = 7 * 86_400_000;

export function warn(message, title) {
  const box = byId("urgent");
  box.hidden = !message;
  if (!message) return;
  say(byId("urgent-title"), `${title} needs attention`);
  say(byId("urgent-message"), message);
  box.focus({ preventScroll: true });
  box.scrollIntoView();
}

export const titleOf = ({ systolic, diastolic, pulse }) =>
  `${systolic}/${diastolic}${pulse ? `, pulse ${pulse},` : ""}`;

/** What the server would answer, by the limits that it last gave. A patient in danger cannot wait for a network. */
export function expectedMessage({ systolic, diastolic, pulse, time, purpose }) {
  const advice = connection().urgent;
  if (!advice || Date.now() - new Date(time) > WEEK_MS) return null;
  const [upper, lower] = advice.pressure_from;
  const high = systolic >= upper || diastolic >= lower || pulse > advice.pulse_above;
  const low = systolic < advice.pressure_below || (pulse && pulse < advice.pulse_below);
  return low || (high && purpose !== "calibration") ? advice.message : null;
}
