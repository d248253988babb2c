// Gives each sheet the largest type that keeps it to one page, in the fonts of this device.
// Letter is the squarer paper, so what fits it also fits A4.
const LETTER = { width: 754, height: 972 };
const LARGEST = 1.2, SMALLEST = 0.5, STEP = 0.05;

function keepWordsWhole(sheet) {
  const lines = [...sheet.querySelectorAll("td p")];
  for (const line of lines) line.style.removeProperty("--squeeze");
  sheet.style.overflowWrap = "normal";
  const room = lines.map((line) => line.clientWidth / line.scrollWidth);
  lines.forEach((line, n) => room[n] < 1 && line.style.setProperty("--squeeze", Math.max(0.65, 0.92 * room[n])));
  sheet.style.overflowWrap = "";
}

function fit(paper) {
  const sheet = paper.firstElementChild;
  paper.style.cssText = `width: ${LETTER.width}px; max-width: none; padding: 0`;
  sheet.style.height = 0;
  const tryScale = (scale) => {
    sheet.style.setProperty("--scale", scale);
    keepWordsWhole(sheet);
    return sheet.offsetHeight <= LETTER.height;
  };
  let [fits, spills] = [SMALLEST, LARGEST];
  while (spills - fits > STEP) {
    const middle = (fits + spills) / 2;
    if (tryScale(middle)) fits = middle;
    else spills = middle;
  }
  tryScale(fits);
  paper.style.cssText = sheet.style.height = "";
}

document.querySelectorAll(".paper").forEach(fit);
