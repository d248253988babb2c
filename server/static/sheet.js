// The server could only estimate each line's width. Here it takes its own, if that fits its room.
const lines = [...document.querySelectorAll(".sheet text")];
for (const line of lines) line.removeAttribute("textLength");
const tooWide = lines.filter((line) => line.getComputedTextLength() > line.dataset.room);
for (const line of tooWide) line.setAttribute("textLength", line.dataset.room);
