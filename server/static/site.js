// Conveniences only: every page works without this script.
import { fetchPlaces, suggestPlaces } from "./places.js";

function revealButtons() {
  for (const button of document.querySelectorAll("[data-copy], [data-print]")) button.hidden = false;
}

async function copy(button) {
  const source = document.getElementById(button.dataset.copy);
  source.select();
  try {
    await navigator.clipboard.writeText(source.value);
    button.textContent = button.dataset.done;
  } catch {
    // The clipboard API is missing on plain http.
    if (document.execCommand("copy")) button.textContent = button.dataset.done;
  }
}

function offerLocation(button) {
  const { form } = button;
  const status = button.nextElementSibling;
  const fill = (values) => {
    for (const name of ["lat", "lon", "tz", "name"]) form.elements[name].value = values[name] ?? "";
  };
  form.elements.place.addEventListener("input", () => {
    fill({});
    status.textContent = "";
  });
  const describe = () => {
    const { lat, lon, name } = form.elements;
    const point = `${lat.value}, ${lon.value}`;
    if (lat.value) status.textContent = name.value ? `${name.value} (${point})` : point;
  };
  describe();
  button.hidden = !navigator.geolocation;
  button.addEventListener("click", () => {
    status.textContent = "…";
    navigator.geolocation.getCurrentPosition(
      async ({ coords }) => {
        // A kilometre is close enough for sunrise, and keeps a home address out of the URL.
        const point = { lat: coords.latitude.toFixed(2), lon: coords.longitude.toFixed(2) };
        const [nearest] = await fetchPlaces(form.elements.place, point);
        fill({ ...point, name: nearest?.label });
        form.elements.place.value = "";
        describe();
        form.dispatchEvent(new Event("change"));
      },
      () => (status.textContent = button.dataset.locate),
    );
  });
}

function askAlmanac(question) {
  const { form } = question.querySelector("select");
  form.elements.calendar.addEventListener("change", ({ target }) => {
    question.hidden = target.value !== question.dataset.almanac;
  });
  // An expert option would overrule the answer.
  question.addEventListener("change", () => {
    for (const name of ["school", "ayanamsa", "solar-rule"]) form.elements[name].value = "";
  });
}

function previewLive(form) {
  const result = document.getElementById("result");
  const query = () => new URLSearchParams(new FormData(form)).toString();
  let shown = query();
  form.addEventListener("change", async ({ target }) => {
    if (target.name === "lang") return form.submit(); // the form's own words change too
    const asked = query();
    if (asked === shown) return;
    shown = asked;
    form.querySelectorAll(".error").forEach((error) => error.remove());
    form.querySelectorAll("[aria-invalid]").forEach((field) => (field.ariaInvalid = null));
    // Until the answer comes, the links on show belong to the old choices.
    result.inert = true;
    const response = await fetch(`${form.dataset.preview}?${asked}`).catch(() => null);
    const html = response?.ok ? await response.text() : null;
    if (asked !== shown) return;
    result.inert = false;
    if (html === null) {
      shown = "";
      result.textContent = form.dataset.failure;
      return;
    }
    result.innerHTML = html;
    history.replaceState(null, "", `?${asked}`);
    revealButtons();
  });
}

// The server cannot see the browser's zone, from which it guesses the town.
function tellZone(notice) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const url = new URL(location);
  if (!zone || zone === notice.dataset.zone) return;
  url.searchParams.set("zone", zone);
  location.replace(url);
}

function switchAtOnce(form) {
  const { place, calendar } = form.elements;
  place.addEventListener("focus", () => place.select());
  // Not for the keyboard, whose arrows pass through every calendar on the way.
  let pointed = false;
  calendar.addEventListener("pointerdown", () => (pointed = true));
  calendar.addEventListener("keydown", () => (pointed = false));
  calendar.addEventListener("change", () => pointed && form.requestSubmit());
}

// A monthly fast has a box in each month.
function tickTogether(form) {
  form.addEventListener("change", ({ target }) => {
    for (const box of form.querySelectorAll(`[name=keep][value="${target.value}"]`)) box.checked = target.checked;
  });
}

document.addEventListener("click", (event) => {
  const { target } = event;
  if (target.dataset.share && navigator.share) {
    event.preventDefault();
    navigator.share({ url: target.dataset.share }).catch(() => {});
  }
  if (!target.closest(".languages")) document.querySelector(".languages")?.removeAttribute("open");
  if (target.dataset.copy) copy(target);
  if ("print" in target.dataset) print();
});
revealButtons();
document.querySelectorAll("[data-zone]").forEach(tellZone);
document.querySelectorAll("[data-switcher]").forEach(switchAtOnce);
document.querySelectorAll("[data-ticks]").forEach(tickTogether);
document.querySelectorAll("[data-places]").forEach(suggestPlaces);
document.querySelectorAll("[data-locate]").forEach(offerLocation);
document.querySelectorAll("[data-almanac]").forEach(askAlmanac);
document.querySelectorAll("[data-preview]").forEach(previewLive);
