// What the patient types is kept on the phone first, and forgotten only once the clinic has answered.
// Each item is `{id, method, route, body}`, and every such request is safe to repeat.

import { call, connection } from "./api.js";

const PREFIX = "nightpulse.unsent.";
const inFlight = new Map();

const read = (id) => JSON.parse(localStorage.getItem(PREFIX + id));
const changed = (detail = {}) => dispatchEvent(new CustomEvent("unsent", { detail }));

/** A patient who connects again with a new code still owns what they typed before. */
const isOwn = ({ token, patient }) =>
  token === connection()?.token || Boolean(patient && patient === connection()?.patient?.id);

function all() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  return keys.map((key) => read(key.slice(PREFIX.length))).sort((one, other) => one.keptAt - other.keptAt);
}

/** This patient's items whose route begins so, oldest first. */
export const unsent = (route = "") => all().filter((item) => isOwn(item) && item.route.startsWith(route));

function write(item) {
  localStorage.setItem(PREFIX + item.id, JSON.stringify(item));
  changed();
}

export function forget(id) {
  localStorage.removeItem(PREFIX + id);
  changed();
}

/** The clinic's answer, or null if the item has to wait. A refusal is thrown, and leaves all as it was. */
export async function keepAndSend(item) {
  const earlier = read(item.id);
  const { token, patient } = connection();
  try {
    write({ ...item, token, patient: patient?.id, keptAt: Date.now(), refusal: null });
  } catch {
    return call(item.method, item.route, item.body); // the phone's storage is full
  }
  try {
    return await send(item.id);
  } catch (error) {
    if (error.mayPass || error.status === 401) return null;
    if (earlier) write(earlier);
    else forget(item.id);
    throw error;
  }
}

/** Also sends what an earlier patient left on this phone, to their own record. */
export async function sendUnsent({ evenRefused = false } = {}) {
  for (const item of all()) {
    if (inFlight.has(item.id) || (item.refusal && !evenRefused)) continue;
    try {
      const answer = await send(item.id);
      if (answer && isOwn(item)) changed({ item, answer });
    } catch (error) {
      if (error.mayPass) return;
      if (read(item.id)?.keptAt === item.keptAt) write({ ...item, refusal: error.message });
    }
  }
}

/** Two versions of one item go in turn, or the older could arrive last. */
function send(id) {
  const sending = Promise.allSettled([inFlight.get(id)]).then(async () => {
    const item = read(id);
    if (!item) return null;
    const answer = await call(item.method, item.route, item.body, isOwn(item) ? connection().token : item.token);
    if (read(id)?.keptAt === item.keptAt) forget(id);
    return answer;
  });
  inFlight.set(id, sending);
  return sending.finally(() => inFlight.get(id) === sending && inFlight.delete(id));
}

export const stateInWords = ({ refusal }) => (refusal ? `Not accepted. ${refusal}` : "Not sent yet");
export const KEPT = ["Kept on this phone, but not sent yet. It goes when this page has a connection.", "warn"];
