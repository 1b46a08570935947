// Picking recordings, and showing them on their way.

import { BASE, Failure, authorization, call } from "./api.js";
import { byId, say } from "./dom.js";
import { addressKey, keepFiles, keptFiles } from "./outbox.js";
import { refreshStatus } from "./status.js";
import { timezone } from "./time.js";
import { terminate, upload } from "./tus.js";

const notice = byId("upload-notice");
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
const WITHOUT_CONSENT =
  "Not sent, because consent has been withdrawn. Your recording is kept, and goes once consent is given again.";
let sending = null;

byId("stop").addEventListener("click", () => sending?.abort());
byId("files").addEventListener("change", ({ target }) => {
  const files = [...target.files];
  target.value = ""; // so that picking the same file again counts as a change
  sendAll(files);
});

export async function resumeSending() {
  await sendAll(await keptFiles());
}

async function sendAll(files) {
  if (sending || !files.length) return;
  sending = new AbortController();
  showSending(true);
  const awake = navigator.wakeLock?.request().catch(() => null); // a locked phone stops sending
  const faults = [];
  let refused = false;
  for (const [index, file] of files.entries()) {
    keepFiles(files.slice(index));
    await send(file, sending.signal).catch(async (error) => {
      refused = error.status === 403 && (await consentIsWithdrawn());
      if (!refused) faults.push(`${file.name}: ${explain(error)}`);
    });
    if (refused || sending.signal.aborted) break;
  }
  if (!refused) await keepFiles([]);
  if (sending.signal.aborted) say(notice, "Stopped. Choose the recording again when you are ready.");
  else if (refused) say(notice, [...faults, WITHOUT_CONSENT].join(" "), "warn");
  else if (faults.length) say(notice, faults.join(" "), "bad");
  else say(notice, "Sent. The top of this page shows whether it can be used.", "good");
  sending = null;
  showSending(false);
  refreshStatus();
  (await awake)?.release();
}

async function send(file, signal) {
  if (!file.size) throw new Error("This file is empty. Copy it from your sensor again.");
  const key = await addressKey(file);
  const headers = authorization();
  showProgress(file, 0);
  try {
    await upload(file, {
      endpoint: `${BASE}uploads/`,
      url: localStorage.getItem(key),
      metadata: { filename: file.name, timezone: timezone() },
      headers,
      signal,
      onCreated(url) {
        localStorage.setItem(key, url);
        refreshStatus();
      },
      onProgress: (bytes) => showProgress(file, bytes),
      onWaiting: () => say(notice, "Waiting for a connection. Sending will go on by itself.", "warn"),
    });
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
