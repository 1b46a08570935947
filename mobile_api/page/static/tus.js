// A small tus 1.0 client, which keeps trying for as long as the fault may pass.

import { Failure } from "./api.js";

const CHUNK_BYTES = 4 * 2 ** 20;
const SILENCE_MS = 45_000; // a phone that loses its network is often never told so
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 30_000;
const BUSY = [409, 423];
const GONE = [404, 410];

/**
 * Sends `file` and returns its address, going on at `url` if an earlier attempt left one. `onCreated(url)` hands over the address to
 * keep for that, `onProgress(bytes)` follows the bytes, and `onWaiting()` marks each pause after a fault.
 * `creationKey()` stays the same until then, so a creation whose answer was lost makes no second upload.
 */
export async function upload(file, { url, ...options }) {
  let faults = 0;
  const onAccepted = () => (faults = 0);
  for (;;) {
    try {
      let offset = url ? await offsetAt(url, options) : null;
      if (offset === null) {
        url = await create(file, options);
        options.onCreated(url);
        offset = 0;
      }
      await sendFrom(offset, file, url, { ...options, onAccepted });
      return url;
    } catch (error) {
      options.signal.throwIfAborted();
      if (!mayPass(error)) throw error;
      options.onWaiting();
      await pause(Math.min(FIRST_WAIT_MS * 2 ** faults++, LONGEST_WAIT_MS), options.signal);
    }
  }
}

/** Tells the server to drop an unfinished upload. */
export const terminate = (url, headers) => request("DELETE", url, { headers });

const mayPass = (error) => error instanceof Failure && (error.mayPass || BUSY.includes(error.status));
const offsetOf = (answer) => Number(answer.getResponseHeader("Upload-Offset"));
const base64 = (text) => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

async function create(file, { endpoint, metadata, headers, signal, creationKey }) {
  const pairs = Object.entries(metadata).map(([key, value]) => `${key} ${base64(value)}`);
  const described = { ...headers, "Upload-Length": file.size, "Upload-Metadata": pairs.join(",") };
  described["Idempotency-Key"] = creationKey();
  const answer = await request("POST", endpoint, { headers: described, signal });
  // The path alone: behind a proxy, the server may not know the scheme by which it was reached.
  return new URL(answer.getResponseHeader("Location"), location.href).pathname;
}

/** Null if the server has forgotten the upload. */
async function offsetAt(url, { headers, signal }) {
  try {
    return offsetOf(await request("HEAD", url, { headers, signal }));
  } catch (error) {
    if (GONE.includes(error.status)) return null;
    throw error;
  }
}

async function sendFrom(offset, file, url, { headers, signal, onProgress, onAccepted }) {
  while (offset < file.size) {
    onProgress(offset);
    // Read first, so that a memory card that was pulled out does not look like a bad network.
    const bytes = await file.slice(offset, offset + CHUNK_BYTES).arrayBuffer();
    const answer = await request("PATCH", url, {
      headers: { ...headers, "Upload-Offset": offset, "Content-Type": "application/offset+octet-stream" },
      body: new Blob([bytes]),
      signal,
      onSent: (sent) => onProgress(offset + sent),
    }).catch((error) => {
      onProgress(offset); // what left the phone may never have arrived
      throw error;
    });
    offset = offsetOf(answer);
    onAccepted();
  }
}

// XMLHttpRequest, because fetch does not report how much of a body has left.
function request(method, url, { headers, body, signal, onSent }) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const xhr = new XMLHttpRequest();
    const abort = () => xhr.abort();
    let watchdog = setTimeout(abort, SILENCE_MS);
    xhr.upload.onprogress = ({ loaded }) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(abort, SILENCE_MS);
      onSent?.(loaded);
    };
    xhr.onloadend = () => {
      clearTimeout(watchdog);
      signal?.removeEventListener("abort", abort);
      if (xhr.status >= 200 && xhr.status <= 299) resolve(xhr);
      else reject(new Failure(xhr.status, xhr.responseText));
    };
    signal?.addEventListener("abort", abort);
    xhr.open(method, url);
    xhr.setRequestHeader("Tus-Resumable", "1.0.0");
    for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
    xhr.send(body);
  });
}

/** Ends early when the network returns. */
function pause(milliseconds, signal) {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      removeEventListener("online", end);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    addEventListener("online", end);
    signal.addEventListener("abort", end);
  });
}
