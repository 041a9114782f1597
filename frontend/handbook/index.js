import "./handbook.css";

document.getElementById("print")?.addEventListener("click", () => window.print());

// A page's margins can read only what the root element has.
const standing = document.querySelector("main")?.dataset.standing;
document.documentElement.style.setProperty("--standing", JSON.stringify(standing));
