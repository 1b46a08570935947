// Sending the file that a cuff or its app exports.

import { call, sentence } from "./api.js";
import { byId, counted, onSubmit } from "./dom.js";
import { refreshReadings } from "./readings.js";
import { refreshStatus } from "./status.js";
import { timezone } from "./time.js";
import { warn } from "./urgent.js";

const form = byId("cuff-form");
const fields = form.elements;

onSubmit(form, send);
fields.file.addEventListener("change", () => askForDateOrder(false));

function askForDateOrder(asking) {
  fields.date_order.value = "";
  fields.date_order.disabled = byId("date-order").hidden = !asking;
}

async function send() {
  if (!fields.file.files[0].size) throw new Error("This file is empty. Export it again.");
  const data = new FormData(form);
  data.set("timezone", timezone());
  const report = await call("POST", "cuff-imports/", data).catch((error) => {
    if (error.status !== 400) throw error;
    if (!error.message.includes("date order")) {
      throw new Error(`No readings could be taken from this file. Is it your cuff's export? ${error.message}`);
    }
    askForDateOrder(true);
    throw new Error("This file's dates can be read in two ways. Choose which is right, and send it again.");
  });
  form.reset();
  askForDateOrder(false);
  if (report.message) warn(report.message, "A reading in this file");
  refreshReadings();
  refreshStatus();
  return inWords(report);
}

function inWords({ added, duplicates, skipped, warnings }) {
  const [first] = skipped;
  const parts = [
    `${counted(added, "new reading")} saved.`,
    duplicates && `${counted(duplicates, "reading")} had been sent before.`,
    first && `${counted(skipped.length, "row")} could not be used. Line ${first.line}: ${sentence(first.reason)}`,
    ...warnings.map(sentence),
  ];
  return [parts.filter(Boolean).join(" "), first || warnings.length ? "warn" : "good"];
}
