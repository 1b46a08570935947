// Times are typed and shown on the phone's clock, and sent with its offset and zone.

const pad = (number) => String(number).padStart(2, "0");
const DAY = { weekday: "short", day: "numeric", month: "short" };

export const timezone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;
export const clockOf = (time) => `${pad(time.getHours())}:${pad(time.getMinutes())}`;
export const dateOf = (time) => `${time.getFullYear()}-${pad(time.getMonth() + 1)}-${pad(time.getDate())}`;
export const minuteOf = (time) => `${dateOf(time)}T${clockOf(time)}`;

/** The date on which last night began. As on the server, a night is over at 04:00. */
export function lastEvening() {
  const now = new Date();
  return dateOf(new Date(now.getFullYear(), now.getMonth(), now.getDate() - (now.getHours() < 4 ? 2 : 1)));
}

export const dayInWords = (date) => new Date(`${date}T12:00`).toLocaleDateString(undefined, DAY);
export const timeInWords = (time) =>
  new Date(time).toLocaleString(undefined, { ...DAY, hour: "numeric", minute: "2-digit" });

export function withOffset(time) {
  const east = -time.getTimezoneOffset();
  const offset = `${east < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(east) / 60))}:${pad(Math.abs(east) % 60)}`;
  return `${minuteOf(time)}:${pad(time.getSeconds())}${offset}`;
}

/** The first time from `start` on at which the clock shows `clock`, such as "06:30". */
export function nextOnClock(start, clock) {
  const [hours, minutes] = clock.split(":").map(Number);
  const after = (days) => new Date(start.getFullYear(), start.getMonth(), start.getDate() + days, hours, minutes);
  return after(0) >= start ? after(0) : after(1);
}
