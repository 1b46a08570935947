// The part of the night that is in sight, and the cursor in it.
const SHORTEST_S = 300;
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export class View {
  cursor = null;
  width = 1; // in pixels

  constructor(start, end, changed) {
    Object.assign(this, { start, end, changed, from: start, to: end });
  }

  get seconds() { return this.to - this.from; }
  get isWhole() { return this.from <= this.start && this.to >= this.end; }
  get isClosest() { return this.seconds < SHORTEST_S + 1; }

  x = (time) => ((time - this.from) / this.seconds) * this.width;
  secondsIn = (pixels) => (pixels / this.width) * this.seconds;
  timeAt = (x) => this.from + this.secondsIn(x);

  show(from, seconds) {
    this.from = clamp(from, this.start, this.end - seconds);
    this.to = this.from + seconds;
    if (this.cursor < this.from || this.cursor > this.to) this.cursor = null;
    this.changed();
  }

  allowed(seconds) { return clamp(seconds, SHORTEST_S, this.end - this.start); }
  reset() { this.show(this.start, this.end - this.start); }
  pan(seconds) { this.show(this.from + seconds, this.seconds); }

  zoom(factor, around = this.cursor ?? (this.from + this.to) / 2) {
    const seconds = this.allowed(this.seconds / factor);
    this.show(around - ((around - this.from) * seconds) / this.seconds, seconds);
  }

  frame(start, end) {
    const seconds = this.allowed(4 * (end - start));
    this.cursor = (start + end) / 2;
    this.show(this.cursor - seconds / 2, seconds);
  }

  // Pans as far as it must to keep the cursor in sight.
  point(time) {
    this.cursor = time;
    if (time !== null && (time < this.from || time > this.to)) this.show(time - this.seconds / 2, this.seconds);
    this.changed();
  }
}
