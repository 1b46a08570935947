// On a narrow screen the chart opens at its right end, where there may be only home readings.
for (const scroller of document.querySelectorAll(".timeseries > .scroll")) {
  const newest = [...scroller.querySelectorAll("a")].at(-1)?.getBoundingClientRect();
  const frame = scroller.getBoundingClientRect();
  if (newest && newest.left < frame.left) scroller.scrollBy(newest.right - frame.right + frame.width / 8, 0);
}
