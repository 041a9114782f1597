const PREFIX = "samweb.clipboard.";

/** @param {string} user */
export function clipboardKey(user) {
  return PREFIX + user;
}

export function forgetClipboards() {
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(PREFIX)) localStorage.removeItem(key);
    }
  } catch {
    // Without storage, nothing was kept.
  }
}
