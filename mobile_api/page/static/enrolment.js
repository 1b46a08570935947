// Trading the clinic's code for a token. Only a tap spends the code, so a link's preview cannot.

import { call, connection, keepConnection, randomKey } from "./api.js";
import { byId, onSubmit, say } from "./dom.js";
import { dropFiles } from "./outbox.js";

const RETRY_KEY = "nightpulse.enrolment";
const form = byId("enrolment-form");
const fields = form.elements;
const linked = () => new URLSearchParams(location.hash.slice(1));

onSubmit(form, async () => {
  const code = fields.code.value;
  const retry_key = localStorage.getItem(RETRY_KEY) ?? randomKey();
  localStorage.setItem(RETRY_KEY, retry_key); // fails before the code is spent if no token can be kept
  const { id, token } = await call("POST", "enrol/", { code, device: fields.device.value, retry_key, consent: true });
  await dropFiles(); // they may be another patient's
  keepConnection({ id, token, code });
  localStorage.removeItem(RETRY_KEY);
  startAfresh();
});
byId("keep-connection").addEventListener("click", startAfresh);

/** Patients come back by the link that they were sent, whose code this phone has spent. */
export function needsEnrolment() {
  const code = linked().get("code");
  return !connection() || Boolean(code && code !== connection().code);
}

export function offerEnrolment(reason = "") {
  fields.code.value = linked().get("code") ?? "";
  fields.device.value = linked().get("device") ?? "";
  byId("keep-connection").hidden = !connection();
  const whose = connection()?.patient ? ` for ${connection().patient.name}` : "";
  const replacing = connection() ? `This phone is already connected${whose}. A new code replaces that connection.` : "";
  say(form.querySelector(".notice"), reason || replacing, "warn");
}

export function startAfresh() {
  history.replaceState(null, "", location.pathname);
  location.reload();
}
