// Stacks the lanes under one time axis, and keeps them in step with the view.
import { Clock } from "./clock.js";
import { actionsOn, followKeys, followPointers } from "./gestures.js";
import { drawLane } from "./lane.js";
import { readout } from "./readout.js";
import { scaleOf } from "./scale.js";
import { label, path, svg } from "./svg.js";
import { View } from "./view.js";

const [GUTTER, HEADING, AXIS] = [68, 25, 20]; // pixels
const LONGEST_LABEL = 10;

const night = JSON.parse(document.getElementById("night-data").textContent);
const [plot, axis, summary, range] = ["plot", "axis", "readout", "range"].map((id) => document.getElementById(id));
const buttons = document.querySelectorAll("[data-view]");
const clock = new Clock(night.clock);
const view = new View(night.start, night.end, scheduleDrawing);
const scales = night.lanes.map(scaleOf);
let drawn, frame;

function scheduleDrawing() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(draw);
}

function draw() {
  view.width = Math.max(plot.clientWidth - GUTTER, 1);
  const sight = [view.from, view.to, view.width].join();
  if (sight !== drawn) {
    drawLanes();
    showRange();
  }
  drawn = sight;
  showCursor();
}

function drawLanes() {
  const ticks = clock.ticks(view.from, view.to, view.secondsIn(clock.changes ? 80 : 56));
  const times = () => ticks.map((time) => label(clock.read(time), GUTTER + view.x(time), 15, "time"));
  let top = 0;
  const lanes = night.lanes.map((lane, index) => {
    const group = svg("g", { class: `lane ${lane.kind}`, "data-lane": lane.key, transform: `translate(${GUTTER},${top + HEADING})` });
    group.append(...laneParts(lane, scales[index], ticks));
    top += HEADING + scales[index].height;
    return group;
  });
  const bottom = svg("g", { transform: `translate(0,${top})` }, ...times());
  const cursor = path("cursor", [`M${GUTTER},${HEADING}V${top}`]);
  plot.replaceChildren(svg("svg", { width: "100%", height: top + AXIS, "aria-hidden": true }, ...lanes, bottom, cursor));
  axis.replaceChildren(...times());
}

function laneParts(lane, scale, ticks) {
  const size = { width: view.width, height: scale.height };
  const about = [lane.unit, lane.threshold && `night threshold ${lane.threshold}`].filter(Boolean).join(" · ");
  const short = (text) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text);
  return [
    svg("text", { y: -6 }, svg("tspan", { class: "title" }, lane.title), svg("tspan", { dx: 6 }, about)),
    label("", view.width, -6, "value"),
    ...scale.ticks.map((tick) => label(short(String(tick)), -7, scale.y(tick) + 4, "tick")),
    svg("rect", { class: "ground", ...size }),
    svg("svg", size, ...drawLane(night, lane, scale, view, ticks)),
  ];
}

function showRange() {
  range.textContent = `${clock.read(view.from)} to ${clock.read(view.to)}`;
  const spent = { in: view.isClosest, out: view.isWhole, reset: view.isWhole, earlier: view.from <= view.start, later: view.to >= view.end };
  // Not `disabled`, which would throw the keyboard's focus away.
  for (const button of buttons) button.setAttribute("aria-disabled", spent[button.dataset.view]);
}

function showCursor() {
  const words = readout(night, clock, view);
  summary.textContent = words.summary;
  plot.querySelectorAll(".value").forEach((text, index) => { text.textContent = words.lanes[index]; });
  const cursor = plot.querySelector(".cursor");
  cursor.setAttribute("visibility", view.cursor === null ? "hidden" : "visible");
  cursor.setAttribute("transform", `translate(${view.x(view.cursor ?? view.from)})`);
}

for (const button of buttons) button.addEventListener("click", actionsOn(view)[button.dataset.view]);
for (const button of document.querySelectorAll("[data-stretch]")) {
  button.addEventListener("click", () => {
    const { start, end } = night.stretches[button.dataset.stretch];
    view.frame(start, end);
    plot.focus({ preventScroll: true });
    plot.closest("section").scrollIntoView();
  });
}
followKeys(plot, view, night);
followPointers(plot, view, GUTTER);
new ResizeObserver(scheduleDrawing).observe(plot);
draw();
