// Sending one form loads the page anew. This keeps what was typed into its other forms, in this tab alone.
const KEY = "drafts";
const FIELDS = ":is(input, select, textarea):not([type=hidden], [type=file], [readonly])";
const TEXT = "textarea, input:not([type=checkbox], [type=radio])";
const person = document.querySelector("main").dataset.person;

function load() {
  const stored = JSON.parse(sessionStorage.getItem(KEY));
  return stored && (!person || stored.person === person) ? stored : { person, forms: {} };
}

function change(edit) {
  const drafts = load();
  edit(drafts.forms);
  if (Object.keys(drafts.forms).length) sessionStorage.setItem(KEY, JSON.stringify(drafts));
  else sessionStorage.removeItem(KEY);
}

const property = (field) => (field.matches("[type=checkbox], [type=radio]") ? "checked" : "value");
const isTyped = (field) => field.matches(TEXT) && field.value !== field.defaultValue;

function restore(form, fields, values) {
  fields.forEach((field, index) => { field[property(field)] = values[index]; });
  form.closest("details")?.setAttribute("open", "");
  form.prepend(Object.assign(document.createElement("p"), { className: "faint unsent", textContent: "Not sent yet" }));
}

function watch(form) {
  const name = new URL(form.getAttribute("action") ?? "", location).pathname;
  const fields = [...form.querySelectorAll(FIELDS)];
  if (!fields.length) return;
  // A draft is only for the form as it was served, so that it never covers what a colleague has saved since.
  const served = JSON.stringify(fields.map((field) => [field.name, field.defaultValue, field.defaultChecked,
    field.querySelector("[selected]")?.value]));
  const draft = load().forms[name];
  if (draft?.served === served) restore(form, fields, draft.values);
  form.addEventListener("input", () => change((forms) => {
    if (fields.some(isTyped)) forms[name] = { served, values: fields.map((field) => field[property(field)]) };
    else delete forms[name];
  }));
  form.addEventListener("submit", () => change((forms) => { if (forms[name]) forms[name].sent = true; }));
  form.querySelector(".actions a")?.addEventListener("click", () => change((forms) => delete forms[name])); // Cancel
}

// A form arrived if a clinic's page answered it. The sign-in page, an error or the Back button is no answer.
const isAnswer = person && performance.getEntriesByType("navigation")[0]?.type !== "back_forward";
change((forms) => {
  for (const [name, draft] of Object.entries(forms)) {
    if (draft.sent && isAnswer) delete forms[name];
    else delete draft.sent;
  }
});

// A form that is alone on its page is watched only for a longer text, which may outlast the idle timeout.
const onPage = person ? [...document.querySelectorAll("main form")] : [];
onPage
  .filter((form) => form.matches("[method=post]") && !form.querySelector("[type=password]"))
  .filter((form) => onPage.length > 1 || form.querySelector("textarea"))
  .forEach(watch);
addEventListener("submit", (event) => {
  if (event.target.matches("[action$='/sign-out/']")) sessionStorage.removeItem(KEY);
});
