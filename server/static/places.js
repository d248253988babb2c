// Turns a town field into a combobox of suggestions.

export async function fetchPlaces(input, query) {
  const url = `${input.dataset.places}?${new URLSearchParams(query)}`;
  const response = await fetch(url).catch(() => null);
  return response?.ok ? response.json() : [];
}

export function suggestPlaces(input) {
  const list = document.createElement("ul");
  Object.assign(list, { id: `${input.id}-suggestions`, role: "listbox", ariaLabel: input.placeholder });
  input.after(list);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  const town = input.form.elements.town;
  let places = [];
  let active = -1;
  let timer;

  function show(matches) {
    places = matches;
    list.replaceChildren(
      ...places.map((place, index) => {
        const item = document.createElement("li");
        Object.assign(item, { id: `${list.id}-${index}`, role: "option", textContent: place.label });
        if (places.some((other) => other !== place && other.label === place.label)) {
          item.append(` (${place.lat.toFixed(2)}, ${place.lon.toFixed(2)})`);
        }
        item.addEventListener("click", () => pick(place));
        return item;
      }),
    );
    list.hidden = !places.length;
    input.ariaExpanded = String(!list.hidden);
    highlight(-1);
  }

  function highlight(index) {
    active = index;
    [...list.children].forEach((item, at) => (item.ariaSelected = String(at === index)));
    if (index < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[index].id);
  }

  function pick(place) {
    input.value = place.name;
    if (town) town.value = place.id ?? "";
    show([]);
    input.dispatchEvent(new Event("change", { bubbles: true }));
    if ("switcher" in input.form.dataset) input.form.requestSubmit();
  }

  async function search() {
    const typed = input.value;
    const matches = typed.trim().length > 1 ? await fetchPlaces(input, { q: typed }) : [];
    if (typed === input.value && document.activeElement === input) show(matches.slice(0, 7));
  }

  input.addEventListener("input", () => {
    if (town) town.value = "";
    clearTimeout(timer);
    timer = setTimeout(search, 150);
  });
  input.addEventListener("keydown", (event) => {
    if (list.hidden) return;
    if (event.key === "ArrowDown") highlight((active + 1) % places.length);
    else if (event.key === "ArrowUp") highlight((active < 1 ? places.length : active) - 1);
    else if (event.key === "Enter" && active >= 0) pick(places[active]);
    else if (event.key === "Escape") show([]);
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", () => show([]));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // keeps the focus
  show([]);
}
