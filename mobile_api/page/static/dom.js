// Everything shown goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function row(title, detail, end) {
  const text = element("div", {}, element("strong", {}, title), element("small", {}, detail));
  return element("li", {}, text, end);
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

/** Runs `action` with the form's buttons off, and shows the text that it returns, or why it failed. */
export async function act(form, action) {
  const notice = form.querySelector(".notice");
  const buttons = form.querySelectorAll("button");
  say(notice, "");
  for (const button of buttons) button.disabled = true;
  try {
    say(notice, (await action()) ?? "", "good");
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
