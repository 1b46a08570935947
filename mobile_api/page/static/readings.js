// Typing, correcting and withdrawing cuff readings.

import { call, randomKey } from "./api.js";
import { noteReading, purposeOf } from "./calibration.js";
import { act, badge, byId, onSubmit, quietButton, row, say } from "./dom.js";
import { refreshStatus } from "./status.js";
import { minuteOf, timeInWords, timezone, withOffset } from "./time.js";
import { KEPT, forget, keepAndSend, stateInWords, unsent } from "./unsent.js";
import { expectedMessage, titleOf, warn } from "./urgent.js";

const ROUTE = "typed-readings/";
const ROWS = 4;
const ABANDONED_MS = 2 * 3_600_000;
// Beyond these a slip of the finger is likelier than the number, so the page asks.
const USUAL = { systolic: [70, 250], diastolic: [40, 150], pulse: [30, 200] };
const LEAST_USUAL_DIFFERENCE = 15;
const OUTCOMES = { added: "Reading saved.", updated: "Reading saved.", duplicate: "Your clinic has this reading." };
const form = byId("reading-form");
const fields = form.elements;
let limit = ROWS;
let latest = 0;
let correcting = null; // has an `id` if it came from the clinic, and a `key` if it is unsent
let offeredTime; // keeps its seconds, so two readings in one minute stay two
let touchedAt = Date.now();

onSubmit(form, () => (correcting?.id ? correct() : add()));
form.addEventListener("focusin", () => fields.systolic.value || offerNow());
form.addEventListener("input", ({ target }) => {
  if (target === fields.systolic || target === fields.diastolic) offerNow();
  touchedAt = Date.now();
});
byId("leave-reading").addEventListener("click", () => edit(null));
byId("withdraw").addEventListener("click", () => {
  if (confirm("Withdraw this reading? It will no longer count.")) act(form, withdraw);
});
byId("more-readings").addEventListener("click", () => {
  limit += 5 * ROWS;
  refreshReadings();
});
addEventListener("unsent", ({ detail: { item, answer } }) => {
  showUnsent();
  if (item?.route !== ROUTE) return;
  if (answer.message) warn(answer.message, titleOf(item.body));
  if (!unsent(ROUTE).length) say(form.querySelector(".notice"), "What was kept on this phone has been sent.", "good");
  refreshReadings();
  refreshStatus();
});
edit(null);

export async function refreshReadings() {
  if (!fields.systolic.value) offerNow();
  showUnsent();
  const turn = ++latest;
  const page = await call("GET", `cuff-readings/?with_excluded=true&limit=${limit}`).catch(() => null);
  if (!page || turn !== latest) return; // the status card says when the server is out of reach
  byId("readings").replaceChildren(...page.results.map(storedRow));
  byId("more-readings").hidden = !page.next;
}

function showUnsent() {
  const items = unsent(ROUTE).filter(({ body }) => !body.withdrawn);
  byId("unsent-readings").replaceChildren(...items.reverse().map(unsentRow));
}

async function add() {
  const kept = correcting && !timeChanged() && { time: correcting.time, timezone: correcting.timezone };
  const reading = { ...pressures(), ...(kept || takenAt()), key: correcting?.key ?? randomKey() };
  reading.purpose = purposeOf(reading) ?? correcting?.purpose;
  const stopped = noteReading(reading);
  warn(expectedMessage(reading), titleOf(reading));
  const answer = await send(reading);
  if (answer) warn(answer.message, titleOf(reading));
  const [outcome, tone] = answer ? [OUTCOMES[answer.status], "good"] : KEPT;
  return done(stopped ? [`${outcome} ${stopped}`, "warn"] : [outcome, tone]);
}

const send = (body) => keepAndSend({ id: body.key, method: "POST", route: ROUTE, body });

async function correct() {
  const changes = { ...pressures(), ...(timeChanged() && takenAt()) };
  const changed = { ...correcting, ...changes, purpose: correcting.calibration && "calibration" };
  warn(expectedMessage(changed), titleOf(changed));
  const corrected = await call("PATCH", `cuff-readings/${correcting.id}/`, changes);
  warn(corrected.message, titleOf(corrected));
  return done("Reading corrected.");
}

async function withdraw() {
  const { id, key } = correcting;
  if (id) await call("DELETE", `cuff-readings/${id}/`);
  else if (unsent(ROUTE).some((item) => item.id === key && item.refusal)) {
    forget(key);
    return done("Removed from this phone.");
  } else if (!(await send({ ...correcting, withdrawn: true }))) {
    // An unsent reading may have arrived, with only the answer lost.
    return done(["Removed here. Your clinic is told when this page has a connection.", "warn"]);
  }
  return done("Reading withdrawn.");
}

function done(message) {
  edit(null);
  refreshStatus();
  refreshReadings();
  return message;
}

function pressures() {
  const [systolic, diastolic] = [fields.systolic.valueAsNumber, fields.diastolic.valueAsNumber];
  if (systolic <= diastolic) throw new Error("The upper number must be the larger one. Are they swapped?");
  const reading = {
    systolic,
    diastolic,
    pulse: fields.pulse.value ? fields.pulse.valueAsNumber : null,
    // An empty box says "no" only where a tick was taken away: many cuffs have no such sign.
    irregular_heartbeat: fields.irregular.checked || (correcting?.irregular_heartbeat == null ? null : false),
  };
  if (isUnusual(reading) && !confirm(`${titleOf(reading)} is unusual. Is that what your cuff shows?`)) {
    throw new Error("Not saved. Check the numbers, or measure again. If you feel unwell, call a doctor now.");
  }
  return reading;
}

function isUnusual(reading) {
  const outside = ([name, [low, high]]) => reading[name] && (reading[name] < low || reading[name] > high);
  return Object.entries(USUAL).some(outside) || reading.systolic - reading.diastolic < LEAST_USUAL_DIFFERENCE;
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

/** A reading is dated when its numbers are typed, whatever was left in the form the evening before. */
function offerNow() {
  if (!correcting && (!timeChanged() || Date.now() - touchedAt > ABANDONED_MS)) offer(new Date());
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

function storedRow(reading) {
  if (!reading.withdrawn) return readingRow(reading);
  return readingRow(reading, badge("Your clinic has left it out of your results", "warn"));
}

function unsentRow(item) {
  return readingRow(item.body, badge(stateInWords(item), item.refusal ? "bad" : "warn"));
}

function readingRow(reading, remark) {
  const pressure = `${reading.systolic}/${reading.diastolic}`;
  const when = timeInWords(reading.time);
  const change = reading.withdrawn ? "" : quietButton("Change", `${pressure}, ${when}`, () => edit(reading));
  const details = [
    when,
    reading.pulse && `pulse ${reading.pulse}`,
    reading.irregular_heartbeat && "irregular",
    (reading.calibration || reading.purpose) && "calibration",
  ];
  return row(pressure, details.filter(Boolean).join(" · "), change, remark);
}
