// Everything shown goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function row(title, detail, end, remark = "") {
  const text = element("div", {}, element("strong", {}, title), element("small", {}, detail), remark);
  return element("li", {}, text, end);
}

/** `subject` tells a screen reader which row's button it is. */
export function quietButton(text, subject, onclick) {
  return element("button", { type: "button", className: "quiet", ariaLabel: `${text} ${subject}`, onclick }, text);
}

export function onPick(input, action) {
  input.addEventListener("change", () => {
    const files = [...input.files];
    input.value = ""; // so that picking the same file again counts as a change
    action(files);
  });
}

export function badge(text, tone) {
  const node = element("span", { className: "badge" });
  say(node, text, tone);
  return node;
}

export function say(node, text, tone = "") {
  node.dataset.tone = tone;
  if (node.textContent !== text) node.textContent = text; // or a screen reader would repeat it
}

/** Runs `action` with the form's buttons off, and shows what it returns, a text or `[text, tone]`, or why it failed. */
export async function act(form, action) {
  const notice = form.querySelector(".notice");
  const buttons = form.querySelectorAll("button");
  say(notice, "");
  for (const button of buttons) button.disabled = true;
  try {
    const [text = "", tone = "good"] = [await action()].flat();
    say(notice, text, tone);
  } catch (error) {
    say(notice, error.message, "bad");
  } finally {
    for (const button of buttons) button.disabled = false;
  }
}

export function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act(form, action);
  });
}
