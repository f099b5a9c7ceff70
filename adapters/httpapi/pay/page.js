const POLL_MS = 3000;
const byID = (id) => document.getElementById(id);
let deadline;

function start() {
  deadline = Date.now() + 1000 * Number(byID("left")?.dataset.seconds);
  if (byID("copy")) {
    byID("copy").hidden = false;
    byID("copy").onclick = copy;
  }
  tick();
}

async function copy() {
  try {
    await navigator.clipboard.writeText(byID("address").textContent);
    byID("copy").textContent = "Copied";
  } catch {
    // There is no clipboard outside HTTPS.
    getSelection().selectAllChildren(byID("address"));
    byID("copy").textContent = "Selected: now copy it";
  }
}

function tick() {
  if (!byID("left")) return;
  const seconds = Math.max(0, Math.round((deadline - Date.now()) / 1000));
  const [days, hours, minutes] = [seconds / 86400, (seconds / 3600) % 24, (seconds / 60) % 60].map(Math.floor);
  const parts = days ? `${days} d ${hours} h` : hours ? `${hours} h ${minutes} min` : `${minutes} min ${seconds % 60} s`;
  byID("left").textContent = `${parts} left`;
}

// The page is replaced only when it has changed, so that focus and selection survive.
async function poll() {
  const shown = document.querySelector("main");
  if (["", "paid"].includes(shown.dataset.status)) return;
  try {
    const reply = await fetch(location.href);
    const fresh = reply.ok && new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("main");
    if (fresh && (fresh.dataset.status !== shown.dataset.status || fresh.dataset.received !== shown.dataset.received)) {
      shown.replaceWith(fresh);
      start();
    }
  } finally {
    setTimeout(poll, POLL_MS);
  }
}

start();
setInterval(tick, 1000);
setTimeout(poll, POLL_MS);
