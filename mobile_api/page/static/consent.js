// Seeing, giving and withdrawing consent.

import { call } from "./api.js";
import { act, byId, say } from "./dom.js";
import { timeInWords } from "./time.js";

const form = byId("consent-form");
const WARNING = "Withdraw your consent? Your clinic will accept nothing new from you. It keeps what it already has.";

byId("give-consent").addEventListener("click", () => act(form, () => decide("given")));
byId("withdraw-consent").addEventListener("click", () => {
  if (confirm(WARNING)) act(form, () => decide("withdrawn"));
});

export function showConsent(consent) {
  const withdrawn = consent.status === "withdrawn";
  const wasWithdrawn = byId("home").dataset.consent === "withdrawn";
  byId("home").dataset.consent = consent.status;
  byId("consent-withdrawn").hidden = !withdrawn;
  say(byId("consent-state"), inWords(consent));
  byId("give-consent").hidden = consent.status === "given" || !consent.may_give;
  byId("withdraw-consent").hidden = withdrawn;
  if (wasWithdrawn && !withdrawn) dispatchEvent(new Event("consented"));
}

function inWords({ status, since, may_give }) {
  if (status === "not-recorded") return "Not recorded here. Your clinic may have it on paper.";
  if (status === "given") return `Given: ${timeInWords(since)}. You can withdraw it at any time.`;
  return `Withdrawn: ${timeInWords(since)}. ${may_give ? "You can give it again." : "To give it again, ask your clinic."}`;
}

async function decide(status) {
  showConsent(await call("POST", "consent/", { status }));
  return status === "given" ? "Your consent is recorded." : "Your withdrawal is recorded.";
}
