// A lane's vertical scale. It covers the whole night, so that zooming never exaggerates a change.
const HEIGHTS = { pressure: 124, signal: 54 };
const LEAST_TICKS = { pressure: 3, signal: 2 };
export const ROW = 15; // of one pose, or of sleep
const INSET = 7;

export function scaleOf(lane) {
  return lane.kind === "state" ? rows(lane.states) : numbers(lane);
}

function rows(states) {
  const y = (state) => ROW * ((states.includes(state) ? states.indexOf(state) : states.length - 1) + 0.5);
  return { height: ROW * states.length, y, ticks: states };
}

function numbers(lane) {
  const all = [lane.values, lane.lows, lane.highs, lane.threshold, lane.marks.map(([, value]) => value)]
    .flat().filter(Number.isFinite).sort((a, b) => a - b);
  const range = Math.max(all.at(-1) - all[0], lane.leastRange);
  const high = Math.max(all.at(-1), Math.min((all[0] + all.at(-1) + range) / 2, lane.ceiling ?? Infinity));
  const low = Math.max(high - range, Math.min(all[0], 0));
  const height = HEIGHTS[lane.kind];
  const y = (value) => INSET + ((high - value) / (high - low)) * (height - 2 * INSET);
  return { height, y, ticks: roundTicks(low, high, LEAST_TICKS[lane.kind]) };
}

// The multiples of the largest round step that gives enough of them.
function roundTicks(low, high, least) {
  const power = 10 ** Math.floor(Math.log10(high - low));
  const multiples = (step) => Array.from(
    { length: Math.floor(high / step) - Math.ceil(low / step) + 1 }, (_, count) => (Math.ceil(low / step) + count) * step,
  );
  return [50, 40, 20, 10, 5, 4, 2].map((tenths) => multiples((tenths * power) / 10)).find((ticks) => ticks.length >= least);
}
