// Following a line. Whatever came from a source line has its number in `data-line`, and inlined code
// has the lines of the calls that brought it in `data-calls`. Pointing at any of it lights it all;
// a click or Enter holds the light there until another line is chosen.
(() => {
  const bar = document.getElementById("held");
  const traceable = "[data-line], [data-calls]";
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const callsOf = (element) => element.dataset.calls?.split(" ") ?? [];
  const lineOf = (element) => element?.dataset.line ?? (element && callsOf(element).at(-1));
  let litLine = null;
  let heldLine = null;

  function light(line) {
    if (line === litLine) return;
    litLine = line;
    for (const element of all(".lit")) element.classList.remove("lit", "call");
    if (!line) return;
    const elements = all(`[data-line="${line}"], [data-calls~="${line}"]`);
    for (const element of elements) element.classList.add("lit");
    for (const call of new Set(elements.flatMap(callsOf))) {
      for (const element of all(`.source [data-line="${call}"]:not(.lit)`)) element.classList.add("lit", "call");
    }
  }

  // Scrolls a pane just so far that its lit lines show, or the first of them if they do not all fit.
  function reveal(pane, lit) {
    const top = lit[0].offsetTop;
    const bottom = lit.at(-1).offsetTop + lit.at(-1).offsetHeight;
    const spare = pane.clientHeight - (bottom - top);
    if (top < pane.scrollTop || bottom > pane.scrollTop + pane.clientHeight) {
      pane.scrollTop = top - Math.max(spare, 0) / 2;
    }
    return spare >= 0;
  }

  // Hides the lines between the lit ones, or shows them again. The pane keeps its height.
  function fold(pane, isFolded) {
    pane.style.minHeight = isFolded ? `${pane.offsetHeight}px` : "";
    pane.classList.toggle("folded", isFolded);
    const count = all(".lit", pane).length;
    const button = pane.parentElement.querySelector("h3 button");
    button.textContent = isFolded ? `${count} lit: show all` : `Show only the ${count} lit`;
    return button;
  }

  // Brings the held line's code into view in every pane. `chosen` stays where the reader saw it.
  function arrange(chosen) {
    const place = chosen?.getBoundingClientRect().top;
    for (const pane of all(".pane pre")) {
      const lit = all(".lit", pane);
      const isOwn = pane.contains(chosen);
      fold(pane, false).hidden = true;
      if (isOwn) pane.scrollTop += chosen.getBoundingClientRect().top - place;
      if (lit.length === 0 || !heldLine || (isOwn && pane.matches(".source pre"))) continue;
      if (reveal(pane, lit)) continue;
      fold(pane, true).hidden = false;
      reveal(pane, isOwn ? [chosen] : lit);
    }
  }

  // Scrolls the page so that the source, the IR and the assembly are all in the window.
  function showPhases(phases) {
    const boxes = all(".source, .ir, .assembly", phases).map((pane) => pane.getBoundingClientRect());
    const top = Math.min(...boxes.map((box) => box.top));
    const bottom = Math.max(...boxes.map((box) => box.bottom));
    const room = innerHeight - bar.offsetHeight;
    const wholeBottom = phases.getBoundingClientRect().bottom;
    const excess = (wholeBottom - top <= room ? wholeBottom : bottom) - room;
    scrollBy(0, Math.min(top, Math.max(Math.ceil(excess), 0)));
  }

  function hold(line, chosen = null) {
    heldLine = line;
    light(line);
    bar.hidden = !line;
    const source = line && document.querySelector(`.source [data-line="${line}"]`);
    bar.querySelector("strong").textContent = `Line ${line}`;
    bar.querySelector("code").textContent = source?.lastElementChild?.nextSibling?.textContent ?? "";
    arrange(chosen);
    if (line && chosen?.closest(".phases")) showPhases(chosen.closest(".phases"));
  }

  // A source pane is one stop for the Tab key, and the arrows move within it.
  function focusLine(element) {
    for (const other of all('[tabindex="0"]', element.parentElement)) other.tabIndex = -1;
    element.tabIndex = 0;
    element.focus();
  }

  function point(event) {
    if (heldLine) return;
    const line = lineOf(event.target.closest(traceable)) ?? null;
    if (line === litLine) return;
    light(line);
    for (const pane of all("pre", event.target.closest(".phases") ?? bar)) {
      const lit = all(".lit", pane);
      if (lit.length > 0 && !pane.contains(event.target)) reveal(pane, lit);
    }
  }

  document.addEventListener("mouseover", point);
  document.addEventListener("focusin", point);

  document.addEventListener("click", (event) => {
    const toggle = event.target.closest(".pane h3 button");
    const link = event.target.closest("a[data-goes-to]");
    const element = event.target.closest(traceable);
    if (toggle) {
      const pane = toggle.closest(".pane").querySelector("pre");
      fold(pane, !pane.matches(".folded"));
      reveal(pane, all(".lit", pane));
    } else if (link) {
      event.preventDefault();
      const call = document.querySelector(`${link.hash} .source [data-line="${link.dataset.goesTo}"]`);
      focusLine(call);
      hold(link.dataset.goesTo, call);
    } else if (event.target.closest("#held button")) {
      hold(null);
    } else if (element && !event.target.closest("a") && getSelection().isCollapsed) {
      if (element.matches(".source span")) focusLine(element);
      hold(lineOf(element), element);
    }
  });

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") hold(null);
    const line = event.target.closest(".source [data-line]");
    if (!line || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = {
      ArrowUp: line.previousElementSibling,
      ArrowDown: line.nextElementSibling,
      Home: line.parentElement.firstElementChild,
      End: line.parentElement.lastElementChild,
    }[event.key];
    if (event.key === "Enter" || event.key === " ") hold(line.dataset.line, line);
    else if (next) focusLine(next);
    else return;
    event.preventDefault();
  });

  addEventListener("resize", () => heldLine && arrange(null));
})();
