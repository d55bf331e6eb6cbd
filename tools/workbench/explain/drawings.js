// Zooms and pans the drawings, and shows one node of a graph between its neighbours.
(() => {
  const ZOOM_STEP = 1.4;
  const LARGEST_FIT = 1.25; // A small drawing is not blown up further to fill the width.
  const LARGEST_ZOOM = 4;
  const DRAG_THRESHOLD = 4; // In pixels. A shorter drag is a click.

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  // A drawing follows the width of its frame until the reader zooms it.
  function addZoom(viewport, tools) {
    const svg = viewport.querySelector("svg");
    const width = svg.viewBox.baseVal.width;
    const fitted = () => Math.min(viewport.clientWidth / width, LARGEST_FIT);
    let chosenScale = null;

    // The point of the drawing that is at `x` and `y` in the window stays there.
    function zoom(scale, x, y) {
      const frame = viewport.getBoundingClientRect();
      const before = svg.getBoundingClientRect();
      x ??= frame.left + viewport.clientWidth / 2;
      y ??= frame.top + viewport.clientHeight / 2;
      chosenScale = scale && Math.max(Math.min(scale, LARGEST_ZOOM), fitted() / LARGEST_ZOOM);
      svg.style.maxWidth = "none";
      svg.style.width = `${Math.floor(width * (chosenScale ?? fitted()))}px`;
      const after = svg.getBoundingClientRect();
      const growth = after.width / before.width;
      viewport.scrollBy(after.left + (x - before.left) * growth - x, after.top + (y - before.top) * growth - y);
    }
    const zoomBy = (factor, x, y) => zoom((chosenScale ?? fitted()) * factor, x, y);

    function fit() {
      zoom(null);
      viewport.scrollTo(0, 0);
      const start = svg.querySelector(".start");
      if (start) bringIntoView(viewport, start);
    }

    let knownWidth = 0;
    new ResizeObserver(() => {
      if (viewport.offsetWidth !== knownWidth && viewport.offsetWidth > 0 && !chosenScale) fit();
      knownWidth = viewport.offsetWidth;
    }).observe(viewport.parentElement);

    const commands = [
      ["+", "Zoom in", "+=", () => zoomBy(ZOOM_STEP)],
      ["−", "Zoom out", "-", () => zoomBy(1 / ZOOM_STEP)],
      ["Fit", "Fit to the width", "0", fit],
      ["1:1", "Natural size", "1", () => zoom(1)],
    ];
    for (const [text, ariaLabel, keys, onclick] of commands) {
      tools.append(make("button", { ariaLabel, title: `${ariaLabel} (key ${keys[0]})`, onclick }, text));
    }
    viewport.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey) commands.find(([, , keys]) => keys.includes(event.key))?.[3]();
    });
    viewport.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomBy(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 40)), event.clientX, event.clientY);
    }, { passive: false });
  }

  function bringIntoView(viewport, node) {
    const frame = viewport.getBoundingClientRect();
    const box = node.getBoundingClientRect();
    const shift = (start, size, room) => (start >= 0 && start + size <= room ? 0 : start - Math.max(room - size, 0) / 2);
    viewport.scrollBy(
      shift(box.left - frame.left, box.width, viewport.clientWidth),
      shift(box.top - frame.top, box.height, viewport.clientHeight));
  }

  // Fingers and the arrow keys scroll the frame without help.
  function addDragging(viewport) {
    let last = null;
    viewport.addEventListener("pointerdown", (event) => {
      const isOnScrollBar = event.target === viewport && (event.offsetX >= viewport.clientWidth || event.offsetY >= viewport.clientHeight);
      last = event.pointerType === "mouse" && !isOnScrollBar ? event : null;
    });
    viewport.addEventListener("pointermove", (event) => {
      if (!last || event.buttons !== 1) return;
      const [dx, dy] = [last.clientX - event.clientX, last.clientY - event.clientY];
      if (last.type === "pointerdown" && Math.hypot(dx, dy) < DRAG_THRESHOLD) return;
      viewport.setPointerCapture(event.pointerId); // So the drag ends in no click on a node.
      viewport.scrollBy(dx, dy);
      last = event;
    });
    addEventListener("pointerup", () => (last = null));
  }

  function card(tag, node) {
    const lines = node.lines.map(([text, { line, inlined_at: calls }]) => {
      const element = make("div", {}, text);
      if (line && tag === "div") element.dataset.line = line;
      if (calls && tag === "div") element.dataset.calls = calls.join(" ");
      return element;
    });
    const className = `card${node.is_accepting ? " accepting" : ""}${node.is_marked ? " marked" : ""}`;
    return make(tag, { className }, ...(tag === "div" ? [make("div", {}, ...lines)] : lines));
  }

  // Brings out the edges of one node of a drawing, or of none.
  function trace(figure, number) {
    for (const edge of figure.querySelectorAll(".edge")) {
      edge.classList.toggle("traced", edge.dataset.from === number || edge.dataset.to === number);
    }
  }

  function addNeighbours(figure, { nodes, edges }, tools) {
    const viewport = figure.querySelector(".viewport");
    const view = make("div", { className: "neighbours scroll", tabIndex: 0, hidden: true });
    const picker = make("select", { ariaLabel: "Node whose neighbours are shown" });
    if (viewport) picker.add(new Option("Neighbours of…", ""));
    nodes.forEach((node, number) => picker.add(new Option(node.lines[0][0], number)));

    function neighbour(number, label, isSource) {
      const button = card("button", nodes[number]);
      button.onclick = () => {
        choose(String(number));
        view.focus();
      };
      const arrow = make("span", { className: "arrow" }, label);
      return make("li", {}, ...(isSource ? [button, arrow] : [arrow, button]));
    }

    function choose(value) {
      picker.value = value;
      view.hidden = value === "";
      trace(figure, value);
      figure.querySelector(".chosen")?.classList.remove("chosen");
      if (value === "") return;
      const number = Number(value);
      const sources = edges.filter(([, to]) => to === number).map(([from, , label]) => neighbour(from, label, true));
      const targets = edges.filter(([from]) => from === number).map(([, to, label]) => neighbour(to, label, false));
      view.replaceChildren(
        make("ul", { ariaLabel: "From" }, ...sources), card("div", nodes[number]), make("ul", { ariaLabel: "To" }, ...targets));
      view.scrollTop = 0;
      const drawn = figure.querySelector(`[data-node="${number}"]`);
      drawn?.classList.add("chosen");
      if (drawn) bringIntoView(viewport, drawn);
    }

    const nodeAt = (event) => event.target.closest("[data-node]")?.dataset.node;
    picker.onchange = () => choose(picker.value);
    viewport?.addEventListener("click", (event) => nodeAt(event) && choose(nodeAt(event) === picker.value ? "" : nodeAt(event)));
    viewport?.addEventListener("mouseover", (event) => trace(figure, nodeAt(event) ?? picker.value));
    viewport?.addEventListener("mouseleave", () => trace(figure, picker.value));
    tools.append(picker);
    figure.append(view);
    if (!viewport) choose("0");
  }

  for (const figure of document.querySelectorAll(".drawing")) {
    const tools = make("div", { className: "tools" });
    const viewport = figure.querySelector(".viewport");
    const data = figure.querySelector("script");
    figure.insertBefore(tools, viewport ?? data);
    if (viewport) addZoom(viewport, tools);
    if (viewport) addDragging(viewport);
    if (data) addNeighbours(figure, JSON.parse(data.textContent), tools);
  }

  // A link may lead into a part that is folded away.
  document.addEventListener("click", (event) => {
    let target = document.getElementById(event.target.closest("a")?.hash.slice(1));
    while ((target = target?.parentElement.closest("details"))) target.open = true;
  });
})();
