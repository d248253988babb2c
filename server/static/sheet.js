// Gives each day the largest type that keeps its sheet to one page, in the fonts of this device.
// Letter is the squarer paper, so what fits it also fits A4.
const LETTER = { width: 754, height: 972 };
const LARGEST = 1.3, SMALLEST = 0.3, HALVINGS = 5;
// How much larger than the fullest day's another's type may be.
const SPREAD = 0.35;

function setScales(texts, scaleOf) {
  const lines = texts.flatMap((text) => [...text.children]);
  texts.forEach((text, n) => text.style.setProperty("--scale", scaleOf(n)));
  for (const line of lines) line.style.removeProperty("--squeeze");
  // A line with a word too long for its day shrinks, and the word stays whole.
  const room = lines.map((line) => line.clientWidth / line.scrollWidth);
  lines.forEach((line, n) => room[n] < 1 && line.style.setProperty("--squeeze", Math.max(0.5, 0.92 * room[n])));
}

// Searches for several scales at once, since each trial lays out the whole sheet.
function largest(count, least, most, tryScales) {
  const scales = Array(count).fill(least);
  for (let halving = 1; halving <= HALVINGS; halving++) {
    const trial = scales.map((scale) => scale + (most - least) / 2 ** halving);
    tryScales(trial).forEach((fits, n) => fits && (scales[n] = trial[n]));
  }
  tryScales(scales);
  return scales;
}

function fit(paper) {
  const sheet = paper.firstElementChild, texts = [...sheet.querySelectorAll(".text")];
  paper.style.cssText = `width: ${LETTER.width}px; max-width: none; padding: 0`;
  sheet.style.cssText = "height: 0; overflow-wrap: normal";
  const [common] = largest(1, SMALLEST, LARGEST, ([scale]) => {
    sheet.style.setProperty("--scale", scale);
    setScales(texts, () => scale);
    return [sheet.offsetHeight <= LETTER.height];
  });
  const rooms = texts.map((text) => Math.max(...[...text.closest("tr").querySelectorAll(".text")].map((one) => one.offsetHeight)));
  const spare = Math.max(0, LETTER.height - sheet.offsetHeight) / sheet.querySelector("tbody").rows.length;
  largest(texts.length, common, Math.min(LARGEST, common + SPREAD), (scales) => {
    setScales(texts, (n) => scales[n]);
    return texts.map((text, n) => text.offsetHeight <= rooms[n] + spare);
  });
  paper.style.cssText = sheet.style.height = sheet.style.overflowWrap = "";
}

document.querySelectorAll(".paper").forEach(fit);
