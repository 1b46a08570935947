// Picking recordings, showing them on their way, and what became of each.

import { BASE, Failure, authorization, call, isReplaced, randomKey } from "./api.js";
import { badge, byId, counted, onPick, quietButton, row, say } from "./dom.js";
import { addressKey, keepFiles, keptFiles } from "./outbox.js";
import { listAtLeast, refreshStatus } from "./status.js";
import { timeInWords, timezone, withOffset } from "./time.js";
import { terminate, upload } from "./tus.js";
import { withRecordsZipped } from "./wfdb.js";

const BADGES = {
  uploading: ["Partly sent", "warn"],
  queued: ["Checking"],
  processing: ["Checking"],
  done: ["Arrived", "good"],
  failed: ["Not usable", "bad"],
};
const ROWS = 3;
const FAILURE_SHOWN_MS = 7 * 86_400_000;
const WITHOUT_CONSENT =
  "Not sent, because consent has been withdrawn. Your recording is kept, and goes once consent is given again.";
const notice = byId("upload-notice");
const startForm = byId("start-form");
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
let recordings = [];
let sending = null;
let batch = { ids: [], faults: [] }; // the files that were picked last
let restated = null; // the failed recording whose start is being given

byId("stop").addEventListener("click", () => sending?.abort());
onPick(byId("files"), sendFiles);
startForm.addEventListener("submit", (event) => {
  event.preventDefault();
  const { start, file } = startForm.elements;
  const began = new Date(start.value);
  if (began > new Date()) return say(notice, "That time has not come yet. Check the date.", "bad");
  sendFiles([...file.files], { purpose: restated.purpose, start: withOffset(began) });
  startForm.reset();
  startForm.hidden = true;
});
addEventListener("status", ({ detail }) => {
  recordings = detail.recordings.results;
  showRecordings();
});

export async function resumeSending() {
  const { files, stated } = await keptFiles();
  if (!sending) await sendAll(files, stated);
}

/** Says whether all of them arrived. `stated` is further metadata. */
export async function sendFiles(picked, stated = {}) {
  byId("recording").scrollIntoView({ block: "nearest" });
  try {
    const files = await withRecordsZipped(picked);
    if (sending) throw new Error("Another file is on its way. Choose this one again when that has gone.");
    if (stated.start && files.length > 1) throw new Error("Choose only the recording that began at that time.");
    return await sendAll(files, stated);
  } catch (error) {
    alert(explain(error)); // the notice may be busy with that other file
    return false;
  }
}

async function sendAll(files, stated = {}) {
  if (!files.length) return false;
  sending = new AbortController();
  batch = { ids: [], faults: [] };
  listAtLeast(files.length);
  showSending(true);
  const awake = navigator.wakeLock?.request().catch(() => null); // a locked phone stops sending
  let refused = false;
  for (const [index, file] of files.entries()) {
    if (!isReplaced()) keepFiles(files.slice(index), stated);
    await send(file, stated, sending.signal).catch(async (error) => {
      refused = error.status === 403 && (await consentIsWithdrawn());
      if (!refused) batch.faults.push(`${file.name}: ${explain(error)}`);
    });
    if (refused || sending.signal.aborted) break;
  }
  if (!refused) await keepFiles([]);
  if (sending.signal.aborted) batch.faults.push("Stopped. Choose the recording again when you are ready.");
  else if (refused) batch.faults.push(WITHOUT_CONSENT);
  sending = null;
  showSending(false);
  showOutcome();
  refreshStatus();
  (await awake)?.release();
  return !batch.faults.length;
}

async function send(file, stated, signal) {
  if (!file.size) throw new Error("This file is empty. Copy it from your sensor again.");
  const key = await addressKey(file, stated);
  const metadata = { filename: file.name, timezone: timezone(), ...stated };
  const creation = `${key}.${metadata.timezone}.creation`;
  const headers = authorization();
  showProgress(file, 0);
  try {
    const url = await upload(file, {
      endpoint: `${BASE}uploads/`,
      url: localStorage.getItem(key),
      metadata,
      headers,
      signal,
      creationKey: () => (localStorage[creation] ??= randomKey()),
      onCreated(url) {
        localStorage.setItem(key, url);
        localStorage.removeItem(creation);
        refreshStatus();
      },
      onProgress: (bytes) => showProgress(file, bytes),
      onWaiting: () => say(notice, "Waiting for a connection. Sending will go on by itself.", "warn"),
    });
    batch.ids.push(url.split("/").at(-2));
  } catch (error) {
    if (!signal.aborted) throw error;
    const url = localStorage.getItem(key);
    if (url) terminate(url, headers).then(refreshStatus, () => {}); // failing that, it expires
  }
  localStorage.removeItem(key);
}

/** The refusal of a HEAD has no body to say why. In doubt, the files are kept. */
async function consentIsWithdrawn() {
  const consent = await call("GET", "consent/").catch(() => null);
  return !consent || consent.status === "withdrawn";
}

function explain(error) {
  const unreadable = !(error instanceof Failure) && error.name !== "Error";
  return unreadable ? "It could not be read. Choose it again, and sending goes on where it stopped." : error.message;
}

function showSending(active) {
  byId("picker").hidden = active;
  byId("sending").hidden = !active;
}

function showProgress(file, bytes) {
  const percent = Math.min(99, Math.floor((100 * bytes) / file.size)); // until the server says that it has all
  byId("progress").value = percent;
  say(byId("sending-name"), file.name);
  say(byId("sending-percent"), `${percent}%`);
  say(byId("sending-bytes"), `${megabytes(bytes)} of ${megabytes(file.size)} MB`);
  say(notice, "Sending. Keep this page open.");
}

/** Arriving is not yet success, so the notice follows the files until each has been read. */
function showOutcome() {
  const { ids, faults } = batch;
  if (sending || !(ids.length || faults.length)) return;
  const own = recordings.filter(({ id }) => ids.includes(id));
  const failed = own.filter(({ failure }) => failure).map(({ filename }) => `${filename} could not be used.`);
  const read = own.filter(({ status }) => status === "done").length;
  const checking = ids.length - failed.length - read;
  const good = [
    read && `${counted(read, "file")} arrived and could be read.`,
    checking && `${counted(checking, "file")} sent, not checked yet.`,
  ];
  const bad = [...faults, ...failed];
  say(notice, [...bad, ...good].filter(Boolean).join(" "), bad.length ? "bad" : checking ? "" : "good");
}

/** The newest few, and any recent one that still needs something, however many came after it. */
function showRecordings() {
  const isOpen = ({ status, duplicate_of, created_at }) =>
    status !== "done" && !duplicate_of && Date.now() - new Date(created_at) < FAILURE_SHOWN_MS;
  const shown = recordings.filter((one, index) => index < ROWS || isOpen(one));
  byId("recordings").replaceChildren(...shown.map(recordingRow));
  showOutcome();
}

function recordingRow(recording) {
  const { filename, status, failure, duplicate_of, purpose, created_at } = recording;
  const sent = `${timeInWords(created_at)}${purpose === "calibration" ? " · calibration" : ""}`;
  if (failure && duplicate_of) return row(filename, sent, badge("Sent again"));
  const giveStart = failure?.needs_start ? quietButton("Say when it began", filename, () => askForStart(recording)) : "";
  return row(filename, failure ? `${failure.cause} ${failure.advice}` : sent, badge(...BADGES[status]), giveStart);
}

function askForStart(recording) {
  restated = recording;
  say(byId("start-name"), recording.filename);
  startForm.hidden = false;
  startForm.elements.start.focus();
}
