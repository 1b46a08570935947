// What the night holds at the cursor, in words.
const REACH_PX = 6;

function nearest(times, time, reach) {
  let best = -1;
  times.forEach((candidate, index) => {
    if (Math.abs(candidate - time) <= reach) [best, reach] = [index, Math.abs(candidate - time)];
  });
  return best;
}

function windowWords(lane, index) {
  const value = lane.values[index] ?? null;
  if (value === null || lane.kind === "state") return value;
  if (lane.kind === "signal") return `${value.toFixed(1)} ${lane.unit}`;
  return `≈${value.toFixed(0)} (${lane.lows[index].toFixed(0)} to ${lane.highs[index].toFixed(0)}) ${lane.unit}`;
}

function markWords(lane, time) {
  const values = lane.marks.filter(([at]) => at === time).map(([, value]) => value);
  if (!values.length) return null;
  return lane.kind === "state" ? values[0] : `measured ${values.map(Math.round).join(", ")} ${lane.unit}`;
}

export function readout(night, clock, view) {
  const { cursor } = view;
  if (cursor === null) return { summary: "", lanes: night.lanes.map(() => "") };
  const reach = night.times.length ? view.secondsIn(REACH_PX) : view.seconds;
  const measured = night.readings[nearest(night.readings.map(({ time }) => time), cursor, reach)]?.time;
  const stretch = night.stretches.find(({ start, end }) => start <= cursor && cursor <= end);
  const index = stretch && !stretch.rejected ? -1 : nearest(night.times, cursor, night.step);
  const estimates = night.lanes.filter((lane) => lane.kind === "pressure").map((lane) => windowWords(lane, index));
  const summary = [
    night.times.length && clock.read(cursor, true),
    stretch && (stretch.rejected ? `Rejected: ${stretch.reason}` : "Not recorded"),
    estimates[0] && `Estimated ${estimates.join(" / ").replace(" mmHg", "")}`,
    ...night.readings.filter(({ time }) => time === measured).map(({ time, text }) => `Measured ${text} at ${clock.read(time)}`),
  ];
  const words = (lane) => [windowWords(lane, index), markWords(lane, measured)].filter(Boolean).join(" · ") || "no value";
  return { summary: summary.filter(Boolean).join(" · "), lanes: night.lanes.map(words) };
}
