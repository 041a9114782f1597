document.querySelector("[data-print]")?.addEventListener("click", () => window.print());

// The margins of a printed page can read only what the root element has.
const footer = document.querySelector("[data-footer]")?.getAttribute("data-footer");
if (footer) document.documentElement.style.setProperty("--footer", `"${CSS.escape(footer)}"`);
