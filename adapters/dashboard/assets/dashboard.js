// Every page works without this. It adds buttons that need a script, and keeps a double click from hiding an answer that is shown once.
const PATIENCE_MS = 15000;

for (const button of document.querySelectorAll("[data-copies]")) {
  const source = document.getElementById(button.dataset.copies);
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText((source.value ?? source.textContent).replace(/^ +/gm, "").trim());
    button.textContent = "Copied";
  });
}

for (const button of document.querySelectorAll("[data-prints]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

for (const form of document.querySelectorAll("form[method=post]")) {
  let sentAt = -PATIENCE_MS;
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sentAt < PATIENCE_MS) return event.preventDefault();
    sentAt = event.timeStamp;
    event.submitter?.classList.add("busy");
  });
  addEventListener("pageshow", () => (sentAt = -PATIENCE_MS));
}

// A browser may keep a page in memory for its Back button, whatever Cache-Control says.
addEventListener("pagehide", () => document.querySelectorAll("[data-secret], #secret, #codes").forEach((secret) => secret.remove()));
