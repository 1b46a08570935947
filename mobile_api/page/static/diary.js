// The sleep diary: one entry a night, under the date of its evening.

import { call } from "./api.js";
import { act, byId, onSubmit } from "./dom.js";
import { lastNight, refreshStatus } from "./status.js";
import { clockOf, nextOnClock, timezone, withOffset } from "./time.js";

const TIMES = ["asleep_at", "awake_at"];
const NUMBERS = ["awakenings", "nap_minutes", "quality", "mood", "alertness"];
const TEXTS = ["food_and_drink", "notes"];
const form = byId("diary-form");
const fields = form.elements;
const clockIn = (entry, name) => (entry[name] ? clockOf(new Date(entry[name])) : "");
let saved = {};
let offeredDate = null;

form.querySelectorAll("select").forEach(addScale);
onSubmit(form, save);
fields.date.addEventListener("change", () => act(form, load));
byId("diary").addEventListener("toggle", offerLastNight);

/** Moves on to a new night by itself, but leaves alone what is being typed about the same one. */
export function offerLastNight() {
  if (!byId("diary").open || (offeredDate === lastNight && !byId("diary-answers").disabled)) return;
  fields.date.value = offeredDate = lastNight;
  act(form, load);
}

function addScale(select) {
  const ends = { 1: `1 – ${select.dataset.low}`, 10: `10 – ${select.dataset.high}` };
  select.add(new Option("No answer", ""));
  for (let score = 1; score <= 10; score++) select.add(new Option(ends[score] ?? score, score));
}

async function load() {
  const date = fields.date.value;
  byId("diary-answers").disabled = true; // saving replaces the entry, so it has to be seen first
  if (!date) return;
  const entry = await call("GET", `diary/${date}/`).catch((error) => {
    if (error.status === 404) return {};
    throw error;
  });
  if (date !== fields.date.value) return;
  saved = entry;
  for (const name of TIMES) fields[name].value = clockIn(entry, name);
  for (const name of [...NUMBERS, ...TEXTS]) fields[name].value = entry[name] ?? "";
  byId("diary-answers").disabled = false;
}

async function save() {
  const entry = sleepTimes();
  for (const name of NUMBERS) if (fields[name].value) entry[name] = Number(fields[name].value);
  for (const name of TEXTS) if (fields[name].value) entry[name] = fields[name].value;
  await call("PUT", `diary/${fields.date.value}/`, entry);
  saved = entry;
  refreshStatus();
  return "Diary saved.";
}

function sleepTimes() {
  const [asleep, awake] = TIMES.map((name) => fields[name].value);
  if (!asleep && !awake) return { timezone: timezone() };
  if (!asleep || !awake) throw new Error("Give both times, when you fell asleep and when you woke, or neither.");
  if (TIMES.every((name) => fields[name].value === clockIn(saved, name))) {
    // The night may have been slept in another zone than the phone is in now.
    return { asleep_at: saved.asleep_at, awake_at: saved.awake_at, timezone: saved.timezone || timezone() };
  }
  const start = nextOnClock(new Date(`${fields.date.value}T12:00`), asleep);
  return { asleep_at: withOffset(start), awake_at: withOffset(nextOnClock(start, awake)), timezone: timezone() };
}
