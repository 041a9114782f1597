// A menu opens under its button, or above it where the window ends.

const GAP = 4;

for (const menu of document.querySelectorAll(".actions-menu")) {
  const button = document.querySelector(`[popovertarget="${menu.id}"]`);
  if (!(menu instanceof HTMLElement) || !button) continue;
  menu.addEventListener("beforetoggle", () => {
    const { top, right, bottom } = button.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const opensUp = bottom > clientHeight * 0.7;
    menu.style.right = `${clientWidth - right - scrollX}px`;
    menu.style.top = `${scrollY + (opensUp ? top - GAP : bottom + GAP)}px`;
    menu.style.translate = opensUp ? "0 -100%" : "";
  });
}
