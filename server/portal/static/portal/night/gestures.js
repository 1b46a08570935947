// Mouse, touch, keyboard and buttons, each turned into a change of the view.
const DRAG_PX = 4; // less is a tap
const CURSOR_STEPS = 100; // across the view

export function actionsOn(view) {
  return {
    in: () => view.zoom(2),
    out: () => view.zoom(1 / 2),
    earlier: () => view.pan(-view.seconds / 4),
    later: () => view.pan(view.seconds / 4),
    reset: () => view.reset(),
  };
}

export function followKeys(plot, view, night) {
  const actions = actionsOn(view);
  const plain = {
    "+": actions.in, "=": actions.in, "-": actions.out, 0: actions.reset,
    ArrowLeft: () => stepCursor(view, night, -1), ArrowRight: () => stepCursor(view, night, 1),
    Escape: () => view.point(null),
  };
  const shifted = { ArrowLeft: actions.earlier, ArrowRight: actions.later };
  plot.addEventListener("keydown", (event) => {
    const action = (event.shiftKey && shifted[event.key]) || plain[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

// The cursor lands on a window, and never steps over a cuff reading.
function stepCursor(view, night, direction) {
  const from = view.cursor ?? (direction > 0 ? view.from : view.to);
  const ahead = (time) => (time - from) * direction;
  const stops = [
    ...night.times.filter((time) => ahead(time) >= view.seconds / CURSOR_STEPS),
    ...night.readings.map(({ time }) => time).filter((time) => ahead(time) > 0),
  ];
  if (stops.length) view.point(stops.reduce((best, time) => (ahead(time) < ahead(best) ? time : best)));
}

export function followPointers(plot, view, gutter) {
  const held = new Map(); // where each finger, or the mouse, last was
  let dragging = false;
  const xOf = (event) => Math.min(Math.max(event.clientX - plot.getBoundingClientRect().left - gutter, 0), view.width);

  plot.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    plot.setPointerCapture(event.pointerId);
    held.set(event.pointerId, xOf(event));
    dragging = held.size > 1;
    if (!dragging) view.point(view.timeAt(xOf(event)));
  });
  plot.addEventListener("pointermove", (event) => {
    const [before, x] = [held.get(event.pointerId), xOf(event)];
    // With the whole night in sight there is nowhere to pan, so a finger moves the cursor.
    if (before === undefined || (held.size === 1 && view.isWhole)) return view.point(view.timeAt(x));
    dragging ||= Math.abs(x - before) >= DRAG_PX;
    if (!dragging) return;
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (other === undefined) view.pan(view.secondsIn(before - x));
    else view.zoom(Math.max(Math.abs(x - other), DRAG_PX) / Math.max(Math.abs(before - other), DRAG_PX), view.timeAt(other));
    held.set(event.pointerId, x);
  });
  for (const name of ["pointerup", "pointercancel"]) plot.addEventListener(name, (event) => held.delete(event.pointerId));
  plot.addEventListener("dblclick", (event) => view.zoom(2, view.timeAt(xOf(event))));
  // A plain turn of the wheel still scrolls the page. A trackpad's pinch arrives with Ctrl.
  plot.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) view.zoom(2 ** Math.min(Math.max(-event.deltaY / 100, -1), 1), view.timeAt(xOf(event)));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.pan(view.secondsIn(event.deltaX));
    else return;
    event.preventDefault();
  }, { passive: false });
}
