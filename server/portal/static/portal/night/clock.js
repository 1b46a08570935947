// The patient's wall clock, from the offsets that the server gives. The browser's zone is never asked.
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];

export class Clock {
  constructor(settings) {
    this.settings = settings;
    this.changes = settings.length > 1;
  }

  read(time, withSeconds = false) {
    const { offset, name } = this.settings.findLast(({ start }) => start <= time) ?? this.settings[0];
    const digits = new Date((time + offset) * 1000).toISOString().slice(11, withSeconds ? 19 : 16);
    return this.changes ? `${digits} ${name}` : digits;
  }

  // Round local times, at least `apart` seconds from each other.
  ticks(from, to, apart) {
    const step = 60 * (TICK_MINUTES.find((minutes) => 60 * minutes >= apart) ?? Math.ceil(apart / 86400) * 1440);
    const ticks = [];
    this.settings.forEach(({ start, offset }, index) => {
      const end = Math.min(to, this.settings[index + 1]?.start ?? to);
      const first = Math.ceil((Math.max(from, start) + offset) / step) * step - offset;
      for (let time = first; time < end; time += step) {
        if (!ticks.length || time - ticks.at(-1) >= apart) ticks.push(time);
      }
    });
    return ticks;
  }
}
