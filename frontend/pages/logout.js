import { forgetClipboards } from "../features/clipboard/storage.js";

// The next person at this browser must not find what the last one copied.
document.querySelector("form[data-logs-out]")?.addEventListener("submit", forgetClipboards);
