// Shows a family date's coming days as its form is filled in. Without this, a button does.
const panel = document.getElementById("date-preview");
const form = panel.closest("form");
const answers = () => new URLSearchParams(new FormData(form));
const button = form.elements.preview;
let latest = 0;
let waiting;

async function refresh() {
  const { date, tithi, nakshatra } = form.elements;
  const turn = ++latest;
  // A date field reports the years 2, 20 and 202 on the way to 2026.
  const ready = date.value >= "0300" || tithi.value || nakshatra.value;
  if (!ready) return panel.replaceChildren();
  panel.ariaBusy = "true";
  const response = await fetch(panel.dataset.source, { method: "POST", body: answers() }).catch(() => null);
  const html = response?.ok ? await response.text() : null;
  if (turn !== latest) return;
  const picking = panel.contains(document.activeElement);
  panel.ariaBusy = "false";
  panel.innerHTML = html ?? "";
  button.hidden = html !== null;
  if (picking) panel.querySelector(":checked")?.focus();
}

button.hidden = true;
form.addEventListener("change", ({ target }) => {
  if (target.name === "remind") return;
  clearTimeout(waiting);
  waiting = setTimeout(refresh, 400);
});
