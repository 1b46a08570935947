// The sleep diary: one entry a night, under the date of its evening. Only what was changed is sent.

import { call, randomKey } from "./api.js";
import { act, badge, byId, onSubmit, quietButton, row, say } from "./dom.js";
import { refreshStatus } from "./status.js";
import { clockOf, dateOf, dayInWords, lastEvening, nextOnClock, timeInWords, timezone, withOffset } from "./time.js";
import { KEPT, forget, keepAndSend, stateInWords, unsent } from "./unsent.js";

const TIMES = ["asleep_at", "awake_at"];
const NUMBERS = ["awakenings", "nap_minutes", "quality", "mood", "alertness"];
const TEXTS = ["food_and_drink", "notes"];
const HOUR_MS = 3_600_000;
const LONG_HOURS = 12;
const TOO_LONG_HOURS = 16; // the server's limit
const form = byId("diary-form");
const fields = form.elements;
const notice = form.querySelector(".notice");
const typed = new Set(); // the answers that the patient has changed, which nothing may overwrite
const route = () => `diary/${fields.date.value}/`;
const dateIn = (item) => item.route.split("/")[1];
let offeredDate = null;
let latest = 0;

form.querySelectorAll("select").forEach(addScale);
onSubmit(form, save);
fields.date.addEventListener("change", open);
byId("diary-answers").addEventListener("input", ({ target }) => {
  for (const name of TIMES.includes(target.name) ? TIMES : [target.name]) typed.add(name);
  showSleep();
});
byId("diary").addEventListener("toggle", offerLastNight);
byId("remove-diary").addEventListener("click", () => {
  if (confirm(`Remove your entry for the night of ${dayInWords(fields.date.value)}?`)) act(form, remove);
});
addEventListener("unsent", ({ detail: { item } }) => {
  showUnsent();
  if (!item?.route.startsWith("diary/")) return;
  say(notice, `Your entry for ${dayInWords(dateIn(item))} has been sent.`, "good");
  refreshStatus();
});

/** Moves on to a new night by itself, but never while something is being typed. */
export function offerLastNight() {
  showUnsent();
  fields.date.max = dateOf(new Date());
  if (!byId("diary").open || offeredDate === lastEvening() || typed.size) return;
  fields.date.value = offeredDate = lastEvening();
  open();
}

function addScale(select) {
  const ends = { 1: `1 – ${select.dataset.low}`, 10: `10 – ${select.dataset.high}` };
  select.add(new Option("No answer", ""));
  for (let score = 1; score <= 10; score++) select.add(new Option(ends[score] ?? score, score));
}

async function open() {
  const turn = ++latest;
  say(notice, "");
  show(null);
  if (!fields.date.value) return;
  const entry = await call("GET", route()).catch(() => null);
  if (turn !== latest) return;
  show(entry);
  if (entry && typed.size) say(notice, "This night has an entry. Saving adds what you have typed to it.", "warn");
}

function show(stored) {
  const [waiting] = unsent(route());
  const entry = { ...stored, ...waiting?.body };
  for (const name of [...TIMES, ...NUMBERS, ...TEXTS].filter((name) => !typed.has(name))) {
    fields[name].value = TIMES.includes(name) && entry[name] ? clockOf(new Date(entry[name])) : (entry[name] ?? "");
  }
  byId("remove-diary").hidden = !stored && !waiting;
  showSleep();
}

function showUnsent() {
  const rows = unsent("diary/").map((item) => {
    const change = quietButton("Change", dayInWords(dateIn(item)), () => {
      offeredDate = lastEvening();
      byId("diary").open = true;
      fields.date.value = dateIn(item);
      open();
    });
    return row(dayInWords(dateIn(item)), "", change, badge(stateInWords(item), item.refusal ? "bad" : "warn"));
  });
  byId("unsent-diary").replaceChildren(...rows);
}

async function save() {
  if (!typed.size) return ["Nothing has been changed, so there is nothing to save.", "warn"];
  const [waiting] = unsent(route());
  const body = { ...waiting?.body, ...(typed.has("asleep_at") && sleepTimes()) };
  if (byId("remove-diary").hidden) body.timezone = timezone(); // an older night may have been slept elsewhere
  for (const name of NUMBERS) if (typed.has(name)) body[name] = fields[name].value ? Number(fields[name].value) : null;
  for (const name of TEXTS) if (typed.has(name)) body[name] = fields[name].value;
  const id = waiting?.id ?? randomKey();
  const entry = await keepAndSend({ id, method: "PATCH", route: route(), body });
  typed.clear();
  latest++;
  if (entry) show(entry);
  byId("remove-diary").hidden = false;
  refreshStatus();
  return entry ? "Diary saved." : KEPT;
}

async function remove() {
  await call("DELETE", route());
  for (const item of unsent(route())) forget(item.id);
  typed.clear();
  show(null);
  refreshStatus();
  return "Entry removed.";
}

/** When the typed sleep began and ended, or null if that cannot be told yet. */
function sleep() {
  const [asleep, awake] = TIMES.map((name) => fields[name].value);
  if (!asleep || !awake || !fields.date.value) return null;
  const start = nextOnClock(new Date(`${fields.date.value}T12:00`), asleep);
  return [start, nextOnClock(start, awake)];
}

function showSleep() {
  say(byId("diary-sleep"), sleep() ? `From ${sleep().map(timeInWords).join(" to ")}` : "");
}

function sleepTimes() {
  if (TIMES.every((name) => !fields[name].value)) return { asleep_at: null, awake_at: null };
  if (!sleep()) throw new Error("Give both times, when you fell asleep and when you woke, or neither.");
  const [start, end] = sleep();
  const hours = (end - start) / HOUR_MS;
  const length = `That is a sleep of ${Math.round(hours)} hours.`;
  if (!hours) throw new Error("The two times are the same. Check them.");
  if (hours >= TOO_LONG_HOURS) throw new Error(`${length} Are the two times swapped?`);
  if (end > new Date()) {
    throw new Error(
      "That sleep has not ended yet. Check the times and the date: a bedtime after midnight belongs to the " +
        "night that began the evening before.",
    );
  }
  if (hours > LONG_HOURS && !confirm(`${length} Is that right?`)) throw new Error("Not saved. Check the two times.");
  return { asleep_at: withOffset(start), awake_at: withOffset(end), timezone: timezone() };
}
