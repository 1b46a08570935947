// Leads through the calibration that the clinic has asked for. The timer outlives a reload.

import { connection, remember } from "./api.js";
import { byId, counted, element, onPick, say } from "./dom.js";
import { sendFiles } from "./recording.js";

const SECTION = byId("calibration");
const RUN_KEY = "nightpulse.calibration"; // its own, or another tab that saves its status could undo a start
const GRACE_S = 300; // for typing the last reading
const AT_REST = { systolic: 180, diastolic: 110 }; // from which nobody should exert themselves, as the caution says
const IN_EXERTION = { systolic: 250, diastolic: 115 }; // above which a supervised exercise test is ended too
const TOO_HIGH = "The calibration is stopped: your pressure is too high for it today. Sit down, and tell your clinic.";
const notice = byId("calibration-notice");
let timer;
let awake;
let sound;
let shownStep;

const request = () => connection()?.request;
/** `{request, startedAt, readings}`, unless it belongs to an earlier request. */
function run() {
  const kept = JSON.parse(localStorage.getItem(RUN_KEY));
  return request() && kept?.request === request().id ? kept : null;
}
const keepRun = (kept) => localStorage.setItem(RUN_KEY, JSON.stringify(kept));
const elapsedS = (time = Date.now()) => (new Date(time) - run().startedAt) / 1000;
const minutes = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
const isTiming = () => Boolean(run()) && elapsedS() < request().seconds;

byId("start-calibration").addEventListener("click", () => {
  keepRun({ request: request().id, startedAt: Date.now(), readings: [] });
  sound ??= window.AudioContext && new AudioContext(); // browsers allow sound only after a tap
  say(notice, "");
  showCalibration();
  SECTION.scrollIntoView();
});
byId("stop-calibration").addEventListener("click", () => stop("Stopped. If you feel unwell, get help now."));
onPick(byId("calibration-files"), async (files) => {
  if (await sendFiles(files, { purpose: "calibration" })) stop("");
});
addEventListener("status", ({ detail: { status, requests, recordings } }) => {
  const asked = status.today.some((task) => task.kind === "request") ? requests.results[0] : null;
  if (!asked && isTiming()) say(notice, "Stop: your clinic no longer asks for this calibration.", "warn");
  else if (!asked && request()) say(notice, "Your clinic no longer needs a calibration from you.", "good");
  else if (asked && asked.id !== request()?.id) say(notice, "");
  const failure = recordings.results.find(({ purpose }) => purpose === "calibration")?.failure;
  const problem = asked?.problem && failure ? `Your file could not be used. ${failure.cause} ${failure.advice}` : asked?.problem;
  remember({ request: asked && { ...asked, problem } });
  if (asked?.state === "sent") keepRun(null);
  showCalibration();
});

function stop(reason) {
  keepRun(null);
  say(notice, reason, "warn");
  showCalibration();
}

/** Exertion begins with the first step after the start that asks for no reading. */
function isTooHigh(reading) {
  if (reading.systolic > IN_EXERTION.systolic || reading.diastolic > IN_EXERTION.diastolic) return true;
  const exertion = request().steps.find((step) => step.at_s && !step.reading);
  const high = reading.systolic >= AT_REST.systolic || reading.diastolic >= AT_REST.diastolic;
  return high && elapsedS(reading.time) < exertion.at_s;
}

const isInRun = ({ time }) => Boolean(run()) && elapsedS(time) > -1 && elapsedS(time) < request().seconds + GRACE_S;

/** A calibration's high readings raise no alert, so one that stops it must not pass as such. */
export const purposeOf = (reading) => (isInRun(reading) && !isTooHigh(reading) ? "calibration" : undefined);

/** Returns why the calibration was stopped, if this reading stops it. */
export function noteReading(reading) {
  if (!isInRun(reading)) return null;
  if (isTooHigh(reading)) {
    stop(TOO_HIGH);
    return TOO_HIGH;
  }
  keepRun({ ...run(), readings: [...new Set([...run().readings, reading.key])] });
  showCalibration();
  return null;
}

export function showCalibration() {
  clearTimeout(timer);
  const asked = request();
  const timing = isTiming();
  SECTION.hidden = !asked && !notice.textContent;
  byId("calibration-request").hidden = !asked;
  byId("calibration-timer").hidden = !timing;
  placeReadingForm(Boolean(run()) && elapsedS() < asked.seconds + GRACE_S);
  stayAwake(timing);
  if (!asked) return;
  const sent = asked.state === "sent";
  say(byId("calibration-title"), asked.title);
  say(byId("calibration-note"), asked.note && `From your clinic: ${asked.note}`);
  say(byId("calibration-instructions"), asked.instructions);
  say(byId("calibration-caution"), asked.caution, "warn");
  say(byId("calibration-state"), timing ? "" : stateInWords(asked), asked.problem && !run() ? "warn" : "");
  byId("calibration-before").hidden = Boolean(run()) || sent;
  byId("calibration-caution").hidden = sent || (Boolean(run()) && !timing);
  byId("calibration-overview").hidden = !asked.seconds;
  byId("start-calibration").hidden = !asked.seconds || timing || sent;
  byId("start-calibration").classList.toggle("primary", !run() && !asked.problem);
  say(byId("start-calibration"), run() ? "Start again" : `Start the timer (${Math.round(asked.seconds / 60)} minutes)`);
  byId("calibration-picker").hidden = !asked.seconds || timing || sent;
  byId("calibration-picker").classList.toggle("primary", Boolean(run() || asked.problem));
  if (!run()) byId("calibration-steps").replaceChildren(...asked.steps.map(stepRow));
  if (timing) showStep(asked);
  if (run()) timer = setTimeout(showCalibration, 1000);
}

const stepRow = (step) => element("li", {}, `${minutes(step.at_s)} · ${step.text}`);

function stateInWords({ state, problem }) {
  if (run()) return `Time is up, with ${readingsSoFar()}. Stop the sensor, and send its recording.`;
  return state === "sent" ? "Your recording has arrived, and is being checked." : (problem ?? "");
}

function readingsSoFar() {
  const wanted = request().steps.filter((step) => step.reading).length;
  return `${run().readings.length} of ${counted(wanted, "reading")} typed`;
}

function showStep({ steps, seconds }) {
  const now = elapsedS();
  const index = steps.findLastIndex((step) => step.at_s <= Math.max(now, 0));
  const next = steps[index + 1];
  say(byId("calibration-step"), steps[index].text);
  say(byId("calibration-clock"), minutes(Math.ceil((next?.at_s ?? seconds) - now)));
  say(byId("calibration-next"), next ? `Then: ${next.text}` : "Then you are done.");
  say(byId("calibration-count"), readingsSoFar());
  byId("calibration-progress").value = now / seconds;
  if (index !== shownStep) chime();
  shownStep = index;
}

function chime() {
  if (!sound) return;
  navigator.vibrate?.(300);
  const tone = new OscillatorNode(sound, { frequency: 660 });
  tone.connect(new GainNode(sound, { gain: 0.2 })).connect(sound.destination);
  tone.start();
  tone.stop(sound.currentTime + 0.3);
}

/** The one form moves under the timer, with its warning and its way of keeping readings. */
function placeReadingForm(underTimer) {
  const place = byId(underTimer ? "calibration-reading" : "usual-reading");
  if (!place.contains(byId("reading-entry"))) place.append(byId("reading-entry"));
}

/** Browsers let go of the lock whenever the page is hidden. */
function stayAwake(wanted) {
  if (wanted && !awake && !document.hidden) {
    awake = navigator.wakeLock?.request().catch(() => null);
    awake?.then((lock) => lock?.addEventListener("release", () => (awake = null)));
  }
  if (!wanted) awake?.then((lock) => lock?.release());
}
