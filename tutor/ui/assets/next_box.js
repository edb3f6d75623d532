// Enter checks an answer, and a right one locks its box. The next open box then takes the keyboard: once,
// and not after a click elsewhere.
const PATIENCE = 15000;
let watcher;
document.addEventListener("keydown", ({ key, target }) => {
  const within = key === "Enter" && target.type === "text" && target.closest("[data-testid=stForm]");
  if (!within) return;
  watcher?.disconnect();
  const mine = (watcher = new MutationObserver(() => {
    const adrift = [target, document.body].includes(document.activeElement) && (target.disabled || !target.isConnected);
    const next = adrift && within.querySelector("input:enabled");
    if (!next) return;
    mine.disconnect();
    next.focus();
  }));
  document.addEventListener("pointerdown", () => mine.disconnect(), { once: true });
  mine.observe(within, { subtree: true, childList: true, attributeFilter: ["disabled"] });
  setTimeout(() => mine.disconnect(), PATIENCE);
}, true);
