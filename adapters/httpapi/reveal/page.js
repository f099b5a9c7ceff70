const PATIENCE_MS = 15000;

offerCopying();

// A second click would drop the answer to the first, which has used the link up.
document.querySelector("form")?.addEventListener("submit", (event) => {
  const button = event.target.querySelector("button");
  button.disabled = true;
  setTimeout(() => (button.disabled = false), PATIENCE_MS); // The reader may have stopped the request.
});

// A browser may keep a page in memory for its Back button, whatever Cache-Control says.
addEventListener("pagehide", () => {
  document.querySelector("[data-shown]")?.replaceWith(document.querySelector("template").content);
});
