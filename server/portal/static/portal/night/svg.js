// Text only ever goes in as text nodes, so a pose that a file named cannot become markup.
export function svg(name, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

export const label = (text, x, y, kind) => svg("text", { x, y, class: kind }, text);
export const path = (kind, parts) => svg("path", { class: kind, d: parts.join("") });
export const point = (x, y) => `${x.toFixed(1)},${y.toFixed(1)}`;
export const box = (left, right, top, height) => `M${point(left, top)}h${Math.max(right - left, 1)}v${height}H${left.toFixed(1)}z`;
