// Calls to the server, with the device's token.

export const BASE = "/mobile/v1/";
const PATIENCE_MS = 30_000;
const KEY = "nightpulse.connection";

/** `{token, code}`, or null before enrolment. */
export const connection = () => JSON.parse(localStorage.getItem(KEY));
export const keepConnection = (details) => localStorage.setItem(KEY, JSON.stringify(details));
export const authorization = () => (connection() ? { Authorization: `Bearer ${connection().token}` } : {});

/** A request that failed. Its `status` is 0 when no answer came. */
export class Failure extends Error {
  constructor(status, body = "") {
    const problem = parsed(body);
    const fallback = status ? "The server could not do that just now." : "There is no connection just now.";
    super(problem.results?.[0]?.error ?? problem.detail ?? `${fallback} Please try again.`);
    this.status = status;
  }
}

function parsed(body) {
  try {
    return JSON.parse(body) ?? {};
  } catch {
    return {}; // a proxy's own error page
  }
}

export async function call(method, route, data) {
  const { status, body } = await exchange(BASE + route, {
    method,
    headers: { ...authorization(), "Content-Type": "application/json" },
    body: JSON.stringify(data),
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  if (status === 401) {
    localStorage.removeItem(KEY);
    dispatchEvent(new Event("revoked"));
  }
  if (status < 200 || status > 299) throw new Failure(status, body);
  return body ? JSON.parse(body) : null;
}

async function exchange(url, options) {
  try {
    const response = await fetch(url, options);
    return { status: response.status, body: await response.text() };
  } catch {
    throw new Failure(0);
  }
}
