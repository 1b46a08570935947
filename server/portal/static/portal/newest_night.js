// On a narrow screen the chart opens at its right end, where there may be only home readings.
for (const scroller of document.querySelectorAll(".timeseries > .scroll")) {
  const newest = [...scroller.querySelectorAll("a")].at(-1);
  if (newest) {
    const frame = scroller.getBoundingClientRect();
    const hidden = newest.getBoundingClientRect().left - frame.left - frame.width / 3;
    if (hidden < 0) scroller.scrollBy(hidden, 0);
  }
}
