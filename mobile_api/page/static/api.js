// Calls to the server, with the device's token.

export const BASE = "/mobile/v1/";
const TIMEOUT_MS = 30_000;
const KEY = "nightpulse.connection";
const LABELS = {
  code: "Code", device: "Your sensor", systolic: "Upper number", diastolic: "Lower number", pulse: "Pulse",
  time: "Taken at", timezone: "Your phone's time zone", asleep_at: "Fell asleep at", awake_at: "Woke up at",
  awakenings: "Times you woke", nap_minutes: "Minutes of naps", food_and_drink: "Food and drink",
  notes: "Anything else", filename: "The file's name", start: "When it began",
};

const stored = () => JSON.parse(localStorage.getItem(KEY));
// The token is read once: another tab may connect another patient, and this one must never act as them.
let own = stored();

/** `{id, token, code}` with what any of this patient's tabs remembered, or null before enrolment. */
export function connection() {
  if (!isReplaced()) own = stored();
  return own;
}

export const isReplaced = () => stored()?.token !== own?.token;
export const keepConnection = (details) => localStorage.setItem(KEY, JSON.stringify(details));
export const authorization = (token = own?.token) => (token ? { Authorization: `Bearer ${token}` } : {});

/** Keeps what the page needs when it opens with no network. */
export function remember(details) {
  if (own && !isReplaced()) keepConnection(Object.assign(connection(), details));
}

/** A random UUID. `crypto.randomUUID` would need HTTPS. */
export function randomKey() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** A request that failed, in a patient's words. Its `status` is 0 when no answer came. */
export class Failure extends Error {
  constructor(status, body = "") {
    super(inWords(status, parsed(body)));
    this.status = status;
  }

  /** Whether the same request may yet succeed. It may even have. */
  get mayPass() {
    return [0, 408, 429].includes(this.status) || this.status >= 500;
  }
}

function inWords(status, { detail, errors }) {
  if (!status) return "No answer came from your clinic. Check your connection, and try again.";
  if (status === 401) return "This phone is no longer connected.";
  if (status === 404) return "Your clinic no longer has this.";
  if (status === 413) return "That is too large to send.";
  if (status >= 500 || !detail) return "Your clinic's system could not do that just now. Please try again.";
  if (!errors || Array.isArray(errors)) return sentence(detail);
  const complaint = ([name, texts]) => [LABELS[name], sentence([texts].flat().join(" "))].filter(Boolean).join(": ");
  return Object.entries(errors).map(complaint).join(" ");
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");

function parsed(body) {
  try {
    return JSON.parse(body) ?? {};
  } catch {
    return {}; // a proxy's own error page
  }
}

/** `data` is a form, which may hold a large file, or goes as JSON. */
export async function call(method, route, data, token = own?.token) {
  const isForm = data instanceof FormData;
  const { status, body } = await exchange(BASE + route, {
    method,
    headers: { ...authorization(token), ...(!isForm && { "Content-Type": "application/json" }) },
    body: isForm ? data : JSON.stringify(data),
    signal: AbortSignal.timeout(isForm ? 60 * TIMEOUT_MS : TIMEOUT_MS),
  });
  if (status === 401 && own && token === own.token && !isReplaced()) {
    localStorage.removeItem(KEY);
    own = null;
    dispatchEvent(new Event("revoked"));
  }
  if (status < 200 || status > 299) throw new Failure(status, body);
  try {
    return status === 204 ? null : JSON.parse(body);
  } catch {
    throw new Failure(0); // a hotel's sign-in page answered, and not the clinic
  }
}

async function exchange(url, options) {
  try {
    const response = await fetch(url, options);
    return { status: response.status, body: await response.text() };
  } catch {
    throw new Failure(0);
  }
}
