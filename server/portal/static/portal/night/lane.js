// Draws what one lane holds. A line joins two windows only where the server says that it may.
import { ROW } from "./scale.js";
import { box, label, path, point, svg } from "./svg.js";

const LETTER = 6.5; // pixels, roughly

export function drawLane(night, lane, scale, view, ticks) {
  const across = (value) => `M0,${scale.y(value)}H${view.width}`;
  const shaded = shading(night, scale, view);
  const parts = lane.kind === "state"
    ? [bars(night, lane, scale, view), ...shaded]
    : [path("grid", scale.ticks.map(across)), ...shaded, ...curves(night, lane, scale, view)];
  if (lane.threshold) parts.push(path("threshold", [across(lane.threshold)]));
  if (lane === night.lanes[0]) parts.push(...reasons(night, view));
  const marks = lane.marks.map(([time, value]) => svg("circle", { class: "mark", cx: view.x(time), cy: scale.y(value), r: 4.5 }));
  return [path("grid", ticks.map((time) => `M${view.x(time)},0v${scale.height}`)), ...parts, ...marks];
}

// The indices of the windows in sight that have a value, split wherever `continues` fails.
function runs(night, lane, view, continues) {
  const found = [];
  night.times.forEach((time, index) => {
    if (lane.values[index] === null || time < view.from - night.step || time > view.to + night.step) return;
    if (found.at(-1)?.at(-1) === index - 1 && continues(index)) found.at(-1).push(index);
    else found.push([index]);
  });
  return found;
}

function curves(night, lane, scale, view) {
  const all = runs(night, lane, view, (index) => night.joined[index]);
  const long = all.filter((run) => run.length > 1);
  const along = (run, column) => run.map((index) => point(view.x(night.times[index]), scale.y(column[index]))).join("L");
  // A run narrower than a dot would vanish as a line.
  const lone = all.filter((run) => (run.length - 1) * night.step < view.secondsIn(2)).map((run) => run.slice(0, 1));
  const line = [
    path("line", long.map((run) => `M${along(run, lane.values)}`)),
    path("lone", lone.map((run) => `M${along(run, lane.values)}h0`)),
  ];
  if (!lane.lows) return line;
  return [
    path("band", long.map((run) => `M${along(run, lane.highs)}L${along([...run].reverse(), lane.lows)}z`)),
    path("whisker", all.filter((run) => run.length === 1).map((run) => `M${along(run, lane.highs)}L${along(run, lane.lows)}`)),
    ...line,
  ];
}

function bars(night, lane, scale, view) {
  const { times, step } = night;
  const same = (index) => lane.values[index] === lane.values[index - 1] && times[index] - times[index - 1] < 2 * step;
  return path("bars", runs(night, lane, view, same).map((run) => box(
    view.x(times[run[0]] - step / 2), view.x(times[run.at(-1)] + step / 2), scale.y(lane.values[run[0]]) - ROW / 2 + 3, ROW - 6,
  )));
}

function inSight(night, view) {
  return night.stretches
    .filter(({ start, end }) => end > view.from && start < view.to)
    .map((stretch) => ({ ...stretch, left: Math.max(view.x(stretch.start), 0), right: Math.min(view.x(stretch.end), view.width) }));
}

function shading(night, scale, view) {
  const boxes = (rejected) => inSight(night, view)
    .filter((stretch) => stretch.rejected === rejected)
    .map(({ left, right }) => box(left, right, 0, scale.height));
  return [path("rejected", boxes(true)), path("unrecorded", boxes(false))];
}

function reasons(night, view) {
  return inSight(night, view)
    .filter(({ left, right, reason }) => right - left > LETTER * reason.length)
    .map(({ left, right, reason }) => label(reason, (left + right) / 2, 15, "reason"));
}
