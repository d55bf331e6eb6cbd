// Pointing at anything that came from a source line lights up all else that did.
let litLine = null;

function reveal(element) {
  const box = element.closest("pre");
  if (!box || box.matches(":hover") || box.querySelector(".lit") !== element) return;
  const top = element.getBoundingClientRect().top - box.getBoundingClientRect().top;
  if (top < 0 || top > box.clientHeight - 20) box.scrollTop += top - box.clientHeight / 3;
}

function light(event) {
  const line = event.target.closest("[data-line]")?.dataset.line ?? null;
  if (line === litLine) return;
  litLine = line;
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  const elements = document.querySelectorAll(`[data-line="${line}"]`);
  for (const element of elements) element.classList.add("lit");
  elements.forEach(reveal);
}

document.addEventListener("mouseover", light);
document.addEventListener("focusin", light);
