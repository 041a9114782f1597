import { watchOutage } from "./outage.js";

const ROOT = "/api/v1/";
/** Any quick request that needs a login would do. */
const PROBE = "teams/";
/** No answer, or a proxy's in place of the server's. */
const UNREACHABLE = [0, 502, 503, 504];
const TIMEOUT_MS = 30_000;
/** Browsers finish a request after its tab has closed, but only up to 64 KB of them in all. */
const LARGEST_KEPT_ALIVE = 60_000;

/** A failed request, with a message fit to show. Status 0 means that no answer came. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   * @param {any} [body] the answer, if it was JSON
   */
  constructor(status, message, body = null) {
    super(message);
    this.body = body;
    this.status = status;
  }

  get isTransient() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }

  get needsLogin() {
    return this.status === 401;
  }
}

/**
 * @param {"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} method
 * @param {string} path below the API's root
 * @param {object} [body]
 * @param {Record<string, string>} [headers]
 * @returns {Promise<any>}
 */
export async function request(method, path, body, headers) {
  try {
    return await send(method, path, body, headers);
  } catch (error) {
    if (isOutage(error)) watchOutage(isOutageOver);
    throw error;
  }
}

/**
 * Whether any other request would have failed too. `onRecovery` tells when that is over.
 * @param {unknown} error
 */
export function isOutage(error) {
  return error instanceof ApiError && (error.needsLogin || UNREACHABLE.includes(error.status));
}

function isOutageOver() {
  return send("GET", PROBE).then(
    () => true,
    (error) => !isOutage(error),
  );
}

/** @type {typeof request} */
async function send(method, path, body, headers) {
  const payload = body && JSON.stringify(body);
  const saves = method === "PUT" || method === "PATCH";
  let response, text;
  try {
    response = await fetch(ROOT + path, {
      method,
      headers: {
        Accept: "application/json",
        "Content-Type": "application/json",
        "X-CSRFToken": csrfToken(),
        ...headers,
      },
      body: payload,
      keepalive: saves && new Blob([payload ?? ""]).size < LARGEST_KEPT_ALIVE,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, "The server cannot be reached. Check your connection and try again.");
  }
  if (!response.ok) {
    const answer = jsonOrNull(text);
    throw new ApiError(response.status, explain(response.status, answer), answer);
  }
  return text ? JSON.parse(text) : null;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** The cookie comes first, since logging in again in another tab renews it but not this page. */
function csrfToken() {
  const cookie = document.cookie.match(/(?:^|; )[\w-]*csrftoken=([^;]+)/);
  const field = document.querySelector("[name=csrfmiddlewaretoken]");
  return cookie?.[1] ?? field?.getAttribute("value") ?? "";
}

/** @param {string} text */
function jsonOrNull(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/**
 * @param {number} status
 * @param {any} answer
 */
function explain(status, answer) {
  if (status === 401) return "You are logged out. Log in again in another tab, then try again.";
  if (answer) return sentencesIn(answer.detail ?? answer).join(" ");
  return `The server failed with error ${status}. Try again, and tell your administrator if it keeps happening.`;
}

/**
 * @param {unknown} messages a message, or per-field messages nested to any depth
 * @returns {string[]}
 */
function sentencesIn(messages) {
  if (typeof messages === "string") return [messages];
  return Object.values(messages ?? {}).flatMap(sentencesIn);
}
