// What pages.py asks of a page. Each function that ends in Faults returns a list of complaints.
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const settle = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));

async function unfold(selector) {
  for (const part of all(selector)) part.open = true;
  await settle();
}

// Scrolls to an element, as a reader would, and returns a point on it.
function pointOn(selector) {
  const element = document.querySelector(selector);
  element.scrollIntoView({ block: "center" });
  const box = element.getClientRects()[0];
  return [box.left + Math.min(box.width / 2, 60), box.top + Math.min(box.height / 2, 9)];
}

function frameFaults() {
  const { scrollWidth, clientWidth } = document.documentElement;
  const unreachable = all(":is(nav, pre, div, figure):not([tabindex='0'], .card, .card *)")
    .filter((element) => /auto|scroll/.test(getComputedStyle(element).overflow));
  const broken = all("a[href]").filter((link) => !document.getElementById(link.hash.slice(1)));
  return [
    ...(scrollWidth > clientWidth ? [`the page is ${scrollWidth} wide in ${clientWidth}`] : []),
    ...unreachable.map((element) => `a ${element.tagName}.${element.className} may scroll and takes no focus`),
    ...broken.map((link) => `${link.hash} leads nowhere`),
  ];
}

// Whether both far corners of an element are on the screen, with nothing over them.
function isInView(element) {
  const box = element.getBoundingClientRect();
  const corners = [[box.left + 2, box.top + 2], [box.right - 2, box.bottom - 2]];
  const shows = ([x, y]) => element.contains(document.elementFromPoint(x, y));
  return corners.every(shows) && element.scrollWidth <= element.clientWidth;
}

// All that `line` became must be lit, and nothing else but calls. It must be in view, or fill its pane.
function heldFaults(name, line) {
  return ["source", "ir", "assembly"].flatMap((kind) => {
    const pane = document.querySelector(`#s-${name} .${kind} pre`);
    const wanted = all(`[data-line="${line}"], [data-calls~="${line}"]`, pane);
    const lit = all(".lit:not(.call)", pane);
    const shown = wanted.filter(isInView);
    const height = (lines) => lines.reduce((sum, element) => sum + element.offsetHeight, 0);
    const isFull = height(wanted) > pane.clientHeight - 15 && height(shown) > pane.clientHeight * 0.7;
    if (wanted.length === 0) return `line ${line} has no ${kind}`;
    if (lit.length !== wanted.length || lit.some((one) => !wanted.includes(one))) return `the wrong ${kind} is lit`;
    return shown.length === wanted.length || isFull ? [] : `${shown.length} of ${wanted.length} lines of ${kind} show`;
  });
}

// A drawing must open with its whole width and its start in its frame, which is as wide as its column.
function fitFaults() {
  return all(".viewport").flatMap((viewport) => {
    const frame = viewport.getBoundingClientRect();
    const start = viewport.querySelector(".start")?.getBoundingClientRect();
    if (frame.width < viewport.parentElement.parentElement.clientWidth - 1) return "a frame is narrow";
    if (viewport.scrollWidth > viewport.clientWidth) return "a drawing is wider than its frame";
    return start && (start.top < frame.top || start.top > frame.bottom) ? "a start is out of view" : [];
  });
}

// The corners of a path of lines and cubic curves, with each curve cut into short lines.
function flatten(path) {
  const points = [];
  for (const [, command, text] of path.getAttribute("d").matchAll(/([A-Za-z])([^A-Za-z]+)/g)) {
    const given = text.split(" ").map((pair) => pair.split(",").map(Number));
    if (!"MLC".includes(command)) throw new Error(`a path has the command ${command}`);
    const controls = [points.at(-1), ...given];
    for (let step = 1; command === "C" && step < 16; step++) {
      const [t, u] = [step / 16, 1 - step / 16];
      const weights = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      points.push([0, 1].map((axis) => controls.reduce((sum, point, index) => sum + point[axis] * weights[index], 0)));
    }
    points.push(given.at(-1));
  }
  return points;
}

// A box is the ranges that it covers across and down.
function boxOf(element, growth = -1) {
  const { x, y, width, height } = element.getBBox();
  return [[x - growth, x + width + growth], [y - growth, y + height + growth]];
}
const overlap = (one, other) => one.every(([low, high], axis) => low < other[axis][1] && other[axis][0] < high);
const encloses = (box, inner) => box.every(([low, high], axis) => low <= inner[axis][0] && inner[axis][1] <= high);
const holds = (box, point) => encloses(box, point.map((value) => [value, value]));

// Clips the line to each of the box's ranges in turn, and sees whether any of it is left.
function crosses(box, from, to) {
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const low = (box[axis][0] - from[axis]) / (to[axis] - from[axis]);
    const high = (box[axis][1] - from[axis]) / (to[axis] - from[axis]);
    enter = Math.max(enter, Math.min(low, high));
    leave = Math.min(leave, Math.max(low, high));
  }
  return enter < leave;
}

function drawingFaults(svg) {
  const faults = [];
  const { x, y, width, height } = svg.viewBox.baseVal;
  const things = all(".node, .label", svg).map((element) => ({ name: element.textContent, box: boxOf(element) }));
  things.forEach(({ name, box }, index) => {
    if (!encloses([[x, x + width], [y, y + height]], box)) faults.push(`${name} is cut off`);
    for (const other of things.slice(0, index)) if (overlap(box, other.box)) faults.push(`${name} is on ${other.name}`);
  });
  for (const node of all(".node", svg)) {
    if (!encloses(boxOf(node.firstChild, 0), boxOf(node))) faults.push(`${node.textContent} spills out of its box`);
  }
  for (const edge of all(".edge", svg)) {
    const points = flatten(edge.firstChild);
    const bounds = boxOf(edge, 1);
    for (const { name, box } of things.filter(({ box }) => overlap(box, bounds))) {
      if (points.some((point, index) => index && crosses(box, points[index - 1], point))) faults.push(`an edge goes through ${name}`);
    }
    for (const [number, end] of [[edge.dataset.from, points[0]], [edge.dataset.to, points.at(-1)]]) {
      if (number && !holds(boxOf(svg.querySelector(`[data-node="${number}"]`), 1.5), end)) faults.push(`an edge misses node ${number}`);
    }
  }
  return faults;
}

// Every node and edge of a graph must be in its picture, or else in the view of some node's neighbours.
function completenessFaults(figure) {
  const { nodes, edges } = JSON.parse(figure.querySelector("script").textContent);
  if (figure.querySelector("svg")) {
    const labels = new Set(all(".label", figure).map((label) => label.textContent));
    const isDrawn = ([from, to, label]) =>
      figure.querySelector(`.edge[data-from="${from}"][data-to="${to}"]`) && (!label || labels.has(label));
    return all(".node", figure).length === nodes.length && edges.every(isDrawn) ? [] : ["a picture lacks something"];
  }
  const picker = figure.querySelector("select");
  const faults = picker.length === nodes.length ? [] : ["not every node can be picked"];
  for (const node of [0, nodes.length >> 1, nodes.length - 1]) {
    picker.value = node;
    picker.dispatchEvent(new Event("change"));
    const wanted = [1, 0].flatMap((end) => edges.filter((edge) => edge[end] === node).map((edge) => nodes[edge[1 - end]].lines[0][0]));
    const shown = all(".neighbours button", figure).map((button) => button.firstChild.textContent);
    if (String(shown) !== String(wanted)) faults.push(`node ${node} has the neighbours ${shown}`);
  }
  return faults;
}

async function geometry() {
  await unfold("details:has(> .drawing)");
  const graphs = all(".drawing:has(script)");
  return {
    pictures: all("svg").length,
    walked: graphs.filter((figure) => !figure.querySelector("svg")).length,
    edges: all(".edge").length,
    omitted: all(".note").map((note) => note.textContent).filter((text) => /states are not listed|too (large|many states) to list/.test(text)),
    faults: [...all("svg").flatMap(drawingFaults), ...graphs.flatMap(completenessFaults), ...fitFaults()],
  };
}
