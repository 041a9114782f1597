// A menu opens under its button, or above it where the window ends.

const GAP = 4;

/** @param {Event} event */
function place({ target: menu }) {
  if (!(menu instanceof HTMLElement) || !menu.matches(".actions-menu")) return;
  const button = document.querySelector(`[popovertarget="${menu.id}"]`);
  if (!button) return;
  const { top, right, bottom } = button.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const opensUp = bottom > clientHeight * 0.7;
  menu.style.right = `${clientWidth - right - scrollX}px`;
  menu.style.top = `${scrollY + (opensUp ? top - GAP : bottom + GAP)}px`;
  menu.style.translate = opensUp ? "0 -100%" : "";
}

// The event does not bubble, and views add menus later.
document.addEventListener("beforetoggle", place, { capture: true });
