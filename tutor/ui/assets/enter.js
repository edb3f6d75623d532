// Streamlit gives Enter to the button of a form that has gone longest unchanged, and not to the one that stands first.
// In practice, Check changes as a problem is finished, so Enter would pass to Hint, or to the hidden button.
function checkOnEnter(event) {
  const { key, isComposing, target } = event;
  const within = key === "Enter" && !isComposing && target.type === "text" && target.closest("[data-testid=stForm]");
  const check = within && within.querySelector(".st-key-practice-answering .st-key-check button");
  if (!check) return;
  event.preventDefault();
  event.stopPropagation();
  check.click();
}

document.addEventListener("keydown", checkOnEnter, true);
