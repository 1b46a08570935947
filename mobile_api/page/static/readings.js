// Typing, correcting and withdrawing cuff readings.

import { call } from "./api.js";
import { act, byId, element, onSubmit, row, say } from "./dom.js";
import { refreshStatus } from "./status.js";
import { minuteOf, timeInWords, timezone, withOffset } from "./time.js";

const ROWS = 4;
const form = byId("reading-form");
const fields = form.elements;
let limit = ROWS;
let correcting = null;
let offeredTime; // keeps its seconds, so two readings in one minute stay two, and a repeated save stays one

onSubmit(form, () => (correcting ? correct() : add()));
form.addEventListener("focusin", offerNow);
byId("leave-reading").addEventListener("click", () => edit(null));
byId("withdraw").addEventListener("click", () => {
  if (confirm("Withdraw this reading? It will no longer count.")) act(form, withdraw);
});
byId("more-readings").addEventListener("click", () => {
  limit += 5 * ROWS;
  refreshReadings();
});
edit(null);

export async function refreshReadings() {
  offerNow();
  const page = await call("GET", `cuff-readings/?limit=${limit}`).catch(() => null);
  if (!page) return; // the status card says when the server is out of reach
  byId("readings").replaceChildren(...page.results.map(readingRow));
  byId("more-readings").hidden = !page.next;
}

async function add() {
  const reading = { ...pressures(), ...takenAt() };
  const { results, message } = await call("POST", "cuff-readings/", { readings: [reading] });
  warn(message, reading);
  return done(results[0].status === "duplicate" ? "Your clinic already has this reading." : "Reading saved.");
}

async function correct() {
  const changes = { ...pressures(), ...(timeChanged() && takenAt()) };
  const corrected = await call("PATCH", `cuff-readings/${correcting.id}/`, changes);
  warn(corrected.message, corrected);
  return done("Reading corrected.");
}

async function withdraw() {
  await call("DELETE", `cuff-readings/${correcting.id}/`);
  return done("Reading withdrawn.");
}

/** The clinic's message about an extreme reading. It stays until another reading is saved. */
function warn(message, { systolic, diastolic, pulse }) {
  const box = byId("urgent");
  box.hidden = !message;
  if (!message) return;
  say(byId("urgent-title"), `${systolic}/${diastolic}${pulse ? `, pulse ${pulse},` : ""} needs attention`);
  say(byId("urgent-message"), message);
  box.focus({ preventScroll: true });
  box.scrollIntoView();
}

async function done(message) {
  edit(null);
  refreshStatus();
  await refreshReadings();
  return message;
}

function pressures() {
  const { systolic, diastolic, pulse } = fields;
  if (systolic.valueAsNumber <= diastolic.valueAsNumber) {
    throw new Error("The upper number must be the larger one. Are they swapped?");
  }
  return {
    systolic: systolic.valueAsNumber,
    diastolic: diastolic.valueAsNumber,
    pulse: pulse.value ? pulse.valueAsNumber : null,
    // An empty box says "no" only where a tick was taken away: many cuffs have no such sign.
    irregular_heartbeat: fields.irregular.checked || (correcting?.irregular_heartbeat == null ? null : false),
  };
}

function timeChanged() {
  return fields.time.value !== minuteOf(offeredTime);
}

function takenAt() {
  const time = timeChanged() ? new Date(fields.time.value) : offeredTime;
  if (time > new Date()) throw new Error("That time has not come yet. Check the date.");
  return { time: withOffset(time), timezone: timezone() };
}

function offer(time) {
  offeredTime = time;
  fields.time.value = minuteOf(time);
}

/** A page left open overnight must not date the morning's reading to the evening. */
function offerNow() {
  if (!correcting && !fields.systolic.value && !timeChanged()) offer(new Date());
}

function edit(reading) {
  correcting = reading;
  for (const name of ["systolic", "diastolic", "pulse"]) fields[name].value = reading?.[name] ?? "";
  fields.irregular.checked = Boolean(reading?.irregular_heartbeat);
  offer(reading ? new Date(reading.time) : new Date());
  say(byId("save-reading"), reading ? "Save correction" : "Save reading");
  say(form.querySelector(".notice"), "");
  byId("correcting").hidden = !reading;
  if (reading) fields.systolic.focus();
}

function readingRow(reading) {
  const pressure = `${reading.systolic}/${reading.diastolic}`;
  const when = timeInWords(reading.time);
  const change = element("button", { className: "quiet", onclick: () => edit(reading) }, "Change");
  change.setAttribute("aria-label", `Change ${pressure}, ${when}`);
  const details = [when, reading.pulse && `pulse ${reading.pulse}`, reading.irregular_heartbeat && "irregular"];
  return row(pressure, details.filter(Boolean).join(" · "), change);
}
