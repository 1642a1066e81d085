// Shows a run that Python has recorded. No figure of the run is worked out here.
//
// `view` says what is on show: a variant (a set of repairs), one of its cells, and one of that
// cell's steps. Each choose... function changes the view, and redraws whatever depends on it.
// Text goes into the page only as text nodes, so that no name can become markup.

const data = JSON.parse(byId("data").textContent);
const view = { variant: null, tables: null, cell: null, steps: [], step: 0, mapScale: null };

const SHADES = 8;
const MAP_MARGIN = { left: 54, top: 20, right: 10 };

// Building the page

function byId(id) {
  return document.getElementById(id);
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return filled(document.createElementNS(byId("map").namespaceURI, tag), attributes, children);
}

function tableRow(texts, attributes) {
  return html("tr", attributes, ...texts.map((text) => html("td", {}, text)));
}

function clamp(value, lowest, highest) {
  return Math.max(lowest, Math.min(value, highest));
}

function range(first, count) {
  return Array.from({ length: count }, (_, offset) => first + offset);
}

// Reading what Python stored (see tables.py)

const unpacked = new Map();

function stored(number) {
  if (!unpacked.has(number)) {
    const bytes = Uint8Array.from(atob(data.stored[number]), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    unpacked.set(number, new Response(stream).json());
  }
  return unpacked.get(number);
}

async function unpackStage({ stage, cells, sums, steps }) {
  const [rows, allSums, allSteps] = await Promise.all([cells, sums, steps].map(stored));
  return rows.map(([state, d, f, earner, bestSum, fault, reason, isImpossible], at) => {
    const working = { sums: allSums[at], patterns: allSteps[at] };
    return { stage, state, d, f, earner, bestSum, fault, reason, isImpossible, ...working };
  });
}

async function unpackTables(packed) {
  const cells = (await Promise.all(packed.stages.map(unpackStage))).flat();
  return {
    ...packed,
    source: await stored(packed.source),
    cells,
    byPlace: new Map(cells.map((cell) => [`${cell.stage},${cell.state}`, cell])),
    lastStage: cells.at(-1)?.stage,
    lowest: cells.reduce((least, cell) => Math.min(least, cell.state), Infinity),
    highest: cells.reduce((most, cell) => Math.max(most, cell.state), -Infinity),
  };
}

function cellAt(stage, state) {
  return view.tables.byPlace.get(`${stage},${state}`);
}

function nearestCell(stage, state) {
  const distance = (cell) => Math.abs(cell.state - state);
  const inStage = view.tables.cells.filter((cell) => cell.stage === stage);
  return inStage.sort((one, other) => distance(one) - distance(other))[0];
}

function isAt(place, cell) {
  return place?.[0] === cell.stage && place[1] === cell.state;
}

/** Each write and each sum at a cell, in order; then the stop, if the run ends there. */
function stepsOf(cell) {
  const { patterns, stop } = view.tables;
  const steps = (cell?.patterns ?? []).flatMap((pattern, at) => {
    const [plan, stateBefore, sum] = cell.sums.map((column) => column[at]);
    const written = patterns[pattern].map(([action]) => action);
    const trip = { plan, stateBefore, sum, wonF: written.includes("WRITE_F") };
    return patterns[pattern].map(([action, line]) => ({ action, line, trip }));
  });
  if (stop && (!cell || isAt(stop.place, cell))) steps.push({ action: "STOP", line: stop.line });
  return steps;
}

// Choosing what to show

function causeBoxes() {
  return [...document.querySelectorAll(".cause input")];
}

function tickedCauses() {
  return causeBoxes().filter((box) => box.checked).map((box) => box.value).join(" ");
}

/** `wanted` may name a stage, a state and a step at which to open. */
async function chooseVariant(wanted = {}) {
  const causes = tickedCauses();
  const variant = data.variants[causes];
  document.body.setAttribute("aria-busy", true);
  const tables = variant.tables && await unpackTables(variant.tables);
  if (causes !== tickedCauses()) return; // another box was ticked meanwhile

  const before = view.tables && view.cell;
  const sameStates = tables?.dollarsPerState === view.tables?.dollarsPerState;
  Object.assign(view, { variant, tables });
  drawFinding();
  drawAllocation();
  byId("no-tables").hidden = Boolean(tables);
  byId("no-tables").textContent = variant.stoppedBecause
    ? `The tables of this run were not recorded: ${variant.stoppedBecause}.`
    : "The tables of this run are too large for the page. Its allocation is below.";
  byId("tables").hidden = !tables?.cells.length;
  byId("stepper").hidden = !tables?.cells.length && !tables?.stop;
  if (tables) {
    drawSource();
    drawMap();
    // Staying on the same cell shows what the repair did there, unless a new fault has come up.
    const stays = before && sameStates && !variant.isWrong;
    const asked = cellAt(wanted.stage, wanted.state);
    const cell = asked || (stays && cellAt(before.stage, before.state));
    if (cell) chooseCell(cell);
    else chooseOpening();
    if (asked && Number.isInteger(wanted.step)) chooseStep(wanted.step - 1);
  }
  document.body.setAttribute("aria-busy", false);
}

function chooseOpening() {
  const { opening, openingStep } = view.tables;
  chooseCell(opening && cellAt(...opening));
  if (openingStep !== null) chooseStep(openingStep);
}

/** There is no cell if the run stopped before it wrote one. */
function chooseCell(cell) {
  Object.assign(view, { cell, steps: stepsOf(cell) });
  if (cell) {
    drawChosenOnMap();
    drawCloseUp();
  }
  drawCellSummary();
  if (view.steps.length) chooseStep(view.steps.length - 1);
}

function chooseStep(step) {
  view.step = clamp(step, 0, view.steps.length - 1);
  drawStep();
  drawPlans();
  lightStatement();
}

// The address, such as #repairs=early-exit&stage=4&state=29&step=3

function showWhatTheAddressSays() {
  const address = new URLSearchParams(location.hash.slice(1));
  const repairs = (address.get("repairs") ?? "").split(",");
  for (const box of causeBoxes()) box.checked = repairs.includes(box.value);
  const number = (name) => parseInt(address.get(name), 10);
  return chooseVariant({ stage: number("stage"), state: number("state"), step: number("step") });
}

/** Adds nothing to the history, so that Back leaves the page. */
function writeAddress() {
  const parts = [];
  if (tickedCauses()) parts.push(`repairs=${tickedCauses().replaceAll(" ", ",")}`);
  if (view.tables && view.cell) {
    parts.push(`stage=${view.cell.stage}`, `state=${view.cell.state}`, `step=${view.step + 1}`);
  }
  history.replaceState({ scrollY }, "", `#${parts.join("&")}`);
}

/** The browser cannot do this itself, since the page has no height until its tables are drawn. */
function scrollToWhereTheReaderWas() {
  if (history.state) scrollTo(0, history.state.scrollY);
  else if (location.hash.includes("step=")) byId("stepper").scrollIntoView();
}

// The result

function drawFinding() {
  const { headline, story, isWrong } = view.variant;
  const repairs = tickedCauses().split(" ").filter(Boolean);
  for (const patch of document.querySelectorAll(".patch")) {
    patch.hidden = !repairs.includes(patch.dataset.cause);
  }
  byId("repaired").hidden = !repairs.length;
  byId("repaired").classList.toggle("wrong", Boolean(isWrong));
  byId("repaired").textContent = headline;
  byId("story").replaceChildren(...story.map((sentence) => html("p", {}, sentence)));
}

function drawAllocation() {
  const rows = view.variant.allocation.map((row) =>
    tableRow(row.cells, { class: row.differs ? "differs" : "" })
  );
  byId("allocation").tBodies[0].replaceChildren(...rows);
  byId("loss").textContent = view.variant.loss;
  byId("loss").parentElement.hidden = !view.variant.loss;
  byId("tie").hidden = !view.variant.isTie;
  byId("gain").hidden = !view.variant.loss?.startsWith("-");
}

// The picture of the whole tables

function scaleOfMap() {
  const { lowest, highest, lastStage } = view.tables;
  const room = byId("map").clientWidth - MAP_MARGIN.left - MAP_MARGIN.right;
  const width = Math.min(room / (highest - lowest + 1), 64);
  const height = clamp(300 / lastStage, 12, 30);
  return {
    width,
    height,
    x: (state) => MAP_MARGIN.left + (state - lowest + 0.5) * width,
    y: (stage) => MAP_MARGIN.top + (stage - 0.5) * height,
    stateAt: (x) => lowest + Math.floor((x - MAP_MARGIN.left) / width),
    stageAt: (y) => clamp(Math.ceil((y - MAP_MARGIN.top) / height), 1, lastStage),
  };
}

/** One path for many cells, since a large table has too many for an element each. */
function cellsPath(cells, attributes) {
  const { x, y, width, height } = view.mapScale;
  const w = width > 8 ? width - 1 : width;
  const boxes = cells.map((cell) =>
    `M${x(cell.state) - w / 2} ${y(cell.stage) - height / 2}h${w}v${height - 1}h${-w}z`
  );
  return svg("path", { d: boxes.join(""), ...attributes });
}

function shadedCells() {
  const possible = view.tables.cells.filter((cell) => !cell.isImpossible);
  const returns = possible.map((cell) => Number(cell.f)).sort((one, other) => one - other);
  const spread = returns.at(-1) - returns[0] || 1;
  const shadeOf = (cell) => Math.round((SHADES - 1) * (Number(cell.f) - returns[0]) / spread);
  return range(0, SHADES).map((shade) => {
    const cells = possible.filter((cell) => shadeOf(cell) === shade);
    return cellsPath(cells, { class: "shade", opacity: 0.12 + 0.06 * shade });
  });
}

function axes() {
  const { x, y, width, height } = view.mapScale;
  const { lowest, highest, lastStage } = view.tables;
  const label = (x, y, text) => svg("text", { class: "axis", x, y }, text);
  const every = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((gap) => gap * width > 36) ?? 1000;
  const states = range(lowest, highest - lowest + 1).filter((state) => state % every === 0);
  return [
    label(16, 8, "state"),
    ...states.map((state) => label(x(state), 8, state)),
    ...range(1, lastStage).map((n) => label(20, y(n), height > 20 || n === 1 ? `stage ${n}` : n)),
  ];
}

function backtracks() {
  const { x, y } = view.mapScale;
  const points = (path) => path.map(([stage, state]) => [x(state), y(stage)]);
  const line = (path, kind) => svg("path", { class: kind, d: path.length ? `M${path.join("L")}` : "" });
  const best = points(view.tables.bestPath);
  const run = points(view.tables.backtrack);
  return [
    line(best, "best"),
    line(run, "run"),
    ...best.map(([x, y]) => svg("path", { class: "best mark", d: `M${x} ${y - 8}l8 8-8 8-8-8z` })),
    ...run.map(([cx, cy]) => svg("circle", { class: "run", cx, cy, r: 4 })),
  ];
}

function drawMap() {
  const { cells, lastStage, wrongCells } = view.tables;
  if (!cells.length) return;
  view.mapScale = scaleOfMap();
  const hatch = { id: "hatch", width: 6, height: 6, patternUnits: "userSpaceOnUse" };
  byId("map").setAttribute("height", view.mapScale.y(lastStage + 0.5) + 6);
  byId("map").replaceChildren(
    svg("pattern", hatch, svg("path", { d: "M-1 1l2-2M0 6l6-6M5 7l2-2" })),
    ...shadedCells(),
    cellsPath(cells.filter((cell) => cell.isImpossible), { class: "impossible" }),
    cellsPath(cells.filter((cell) => cell.fault), { fill: "url(#hatch)" }),
    ...axes(),
    ...backtracks(),
    svg("rect", { id: "chosen", class: "chosen" }),
  );
  let remark = "";
  if (wrongCells && !view.variant.isWrong) remark = ", though the result is right";
  if (!wrongCells && view.variant.isWrong) remark = ", given the figures as the program holds them";
  byId("wrong-cells").textContent = `wrong: ${wrongCells} of ${cells.length} cells${remark}`;
}

function drawChosenOnMap() {
  const scale = view.mapScale;
  const [width, height] = [Math.max(scale.width, 20), Math.max(scale.height, 20)];
  const [x, y] = [scale.x(view.cell.state) - width / 2, scale.y(view.cell.stage) - height / 2];
  filled(byId("chosen"), { x, y, width, height }, []);
}

// The close-up around the chosen cell

/** Up to `count` numbers from `lowest` to `highest`, with `middle` as central as it can be. */
function around(middle, count, lowest, highest) {
  const size = Math.min(count, highest - lowest + 1);
  return range(clamp(middle - Math.floor(size / 2), lowest, highest - size + 1), size);
}

function closeUpCell(cell) {
  if (!cell) return html("td", {});
  const { backtrack, bestPath } = view.tables;
  const onPath = (path, mark) => path.some((place) => isAt(place, cell)) ? mark : "";
  const line = (table, text) =>
    cell.fault === table ? html("span", { class: "wrong" }, `✗ ${text}`) : html("span", {}, text);
  const plan = cell.d > 0 ? `plan ${cell.d}` : "no plan";
  const attributes = {
    "class": cell.fault ? "fault" : "",
    "data-stage": cell.stage,
    "data-state": cell.state,
    "aria-selected": cell === view.cell,
    "tabindex": cell === view.cell ? 0 : -1,
  };
  const marks = onPath(backtrack, " ●") + onPath(bestPath, "◇");
  return html("td", attributes, line("D", plan), line("F", cell.f + marks));
}

function drawCloseUp() {
  const { lowest, highest, lastStage } = view.tables;
  const table = byId("close-up");
  const hadFocus = table.contains(document.activeElement);
  const columnWidth = Math.max(92, 8 * view.cell.f.length + 56);
  // Three at the least, so that there is a neighbour to tap on each side.
  const columns = Math.max(3, Math.floor(byId("tables").clientWidth / columnWidth) - 1);
  const states = around(view.cell.state, columns, lowest, highest);
  const heading = (scope, text) => html("th", { scope }, text);
  const rows = around(view.cell.stage, 3, 1, lastStage).map((stage) => {
    const cells = states.map((state) => closeUpCell(cellAt(stage, state)));
    return html("tr", {}, heading("row", `stage ${stage}`), ...cells);
  });
  const headings = states.map((state) => heading("col", `state ${state}`));
  table.replaceChildren(html("tr", {}, html("td", {}), ...headings), ...rows);
  if (hadFocus) table.querySelector("[tabindex='0']").focus({ preventScroll: true });
}

// The steps at the chosen cell

function drawCellSummary() {
  const { cell, tables } = view;
  if (!cell) {
    byId("cell-title").textContent = "Before any cell is filled";
    byId("cell-summary").textContent = byId("untried").textContent = "";
    return;
  }
  const district = data.districts[cell.stage - 1];
  byId("cell-title").textContent =
    `Stage ${cell.stage} (district ${district.name}), state ${cell.state} (${inDollars(cell.state)})`;

  const sentences = [
    cell.earner > 0 ? `F is ${cell.f}, from plan ${cell.earner}.` : `F is ${cell.f}.`,
    cell.d > 0 ? `D holds plan ${cell.d}.` : "D holds no plan.",
  ];
  if (cell.isImpossible) {
    const source = cell.earner > 0 ? "That sum is built on" : "F is still";
    sentences.push(`${source} INFN, the program's number for "impossible".`);
  }
  if (cell.fault === "D") sentences.push("✗ That plan does not earn F.");
  if (cell.fault === "F") sentences.push("✗ With every statement repaired, F is another figure here.");
  if (cell.reason) sentences.push(cell.reason);
  const best = tables.bestPath.find((place) => isAt(place, cell));
  if (best) sentences.push(`${byId("best").textContent} gives this district plan ${best[2]}.`);
  byId("cell-summary").textContent = sentences.join(" ");

  const untried = range(1, district.plans.length).filter((plan) => !cell.sums[0].includes(plan));
  const isWorthSaying = untried.length && cell.stage > 1; // the first stage makes no sums
  byId("untried").textContent = isWorthSaying ? `Plans with no sum here: ${untried.join(", ")}.` : "";
}

function inDollars(states) {
  const amount = states * view.tables.dollarsPerState;
  return `${amount < 0 ? "-" : ""}$${Math.abs(amount).toLocaleString("en-US")}`;
}

function earlierF(trip) {
  return cellAt(view.cell.stage - 1, trip.stateBefore)?.f ?? "never written";
}

function costAndBenefit(plan) {
  return data.districts[view.cell.stage - 1].plans[plan - 1] ?? ["", ""];
}

/** Says so wherever the program's own figures are not those on the cards. */
function describeSum(trip) {
  const [cost, benefit] = costAndBenefit(trip.plan);
  const [states, heldBenefit] = view.tables.held[view.cell.stage - 1][trip.plan];
  const left = view.cell.state - states;
  const earlier = cellAt(view.cell.stage - 1, trip.stateBefore);
  const sentences = [`Plan ${trip.plan} costs ${cost}.`];
  if (inDollars(states) !== cost) sentences.push(`The program counts that as ${inDollars(states)}.`);
  sentences.push(`That leaves state ${left} to the earlier districts.`);
  if (left !== trip.stateBefore) {
    sentences.push(`The program gives them at most state ${trip.stateBefore}, and reads F there.`);
  }
  sentences.push(earlier ? `Their F is ${earlier.f}.` : "Their F was never written.");
  sentences.push(`The plan's benefit is ${benefit}.`);
  const held = Number(heldBenefit);
  if (differ(held, benefit)) sentences.push(`The program holds that as ${heldBenefit}.`);
  const isCut = earlier && differ(Number(earlier.f) + (Number.isNaN(held) ? +benefit : held), trip.sum);
  sentences.push(`The sum${isCut ? ", cut to the machine's precision," : ""} is ${trip.sum}.`);
  return sentences.join(" ");
}

/** By more than the rounding of the three decimals that are shown. */
function differ(one, other) {
  return Math.abs(Number(one) - Number(other)) > 0.00051;
}

function describe({ action, trip }) {
  switch (action) {
    case "STOP":
      return view.tables.stop.text;
    case "RESET_F": {
      const forgets = view.steps.slice(0, view.step).some((step) => step.action === "WRITE_F");
      return 'F is set to INFN, which stands for "impossible".' +
        (forgets ? " What the plans before this one put there is lost." : "");
    }
    case "RESET_D":
      return "D is set to no plan.";
    case "ADD":
      return describeSum(trip);
    case "WRITE_F":
      return `F becomes ${trip.sum}, from plan ${trip.plan}.`;
    default:
      return `D becomes plan ${trip.plan}${trip.wonF ? "." : ", although that plan did not win F."}`;
  }
}

function drawStep() {
  const step = view.steps[view.step];
  const statement = view.tables.source.find((each) => each.line === step.line);
  byId("step").replaceChildren(describe(step), html("code", {}, statement?.code.trim() ?? ""));
  byId("step-count").textContent = `step ${view.step + 1} of ${view.steps.length}`;
  byId("first").setAttribute("aria-disabled", view.step === 0);
  byId("previous").setAttribute("aria-disabled", view.step === 0);
  byId("next").setAttribute("aria-disabled", view.step === view.steps.length - 1);
}

function planRow(trip) {
  const { earner, bestSum, d } = view.cell;
  const first = view.steps.findIndex((step) => step.trip === trip);
  const outcomes = [
    trip.plan === earner && (earner === bestSum && view.cell.stage > 1 ? "won F" : "left in F"),
    trip.plan === bestSum && view.cell.stage > 1 && "best sum",
    trip.plan === d && "left in D",
  ];
  const attributes = { "data-step": first, "class": first > view.step ? "later" : "" };
  if (trip === view.steps[view.step].trip) attributes["aria-current"] = "step";
  return tableRow([
    trip.plan,
    ...costAndBenefit(trip.plan),
    trip.stateBefore === null ? "" : earlierF(trip),
    trip.sum ?? "no sum",
    outcomes.filter(Boolean).join(", "),
  ], attributes);
}

function drawPlans() {
  const trips = new Set(view.steps.map((step) => step.trip).filter((trip) => trip?.plan > 0));
  byId("plans").hidden = !trips.size;
  byId("plans").tBodies[0].replaceChildren(...[...trips].map(planRow));
}

// The program

function drawSource() {
  const lines = view.tables.source.map(({ line, label, code, patched }) => {
    const kind = patched ? "patched" : code.trim().startsWith("#") ? "comment" : "";
    const margin = html("span", { class: "label" }, `${patched ? "✎" : " "} ${label}`);
    return html("div", { "class": kind, "data-line": line }, margin, html("span", {}, code));
  });
  byId("source").replaceChildren(...lines);
}

function lightStatement() {
  const pane = byId("source");
  pane.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const line = pane.querySelector(`[data-line="${view.steps[view.step].line}"]`);
  if (!line) return;
  line.setAttribute("aria-current", "step");
  // Only the pane scrolls, and only when it must, so that the eye keeps its place.
  const fromTop = line.offsetTop - pane.scrollTop;
  if (fromTop < 20 || fromTop > pane.clientHeight - 50) {
    pane.scrollTop = line.offsetTop - pane.clientHeight * 0.6;
  }
}

// The reader's actions

function moveByKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey) return; // Alt+Left is the browser's Back
  const { stage, state } = view.cell;
  const target = {
    ArrowLeft: [stage, state - 1],
    ArrowRight: [stage, state + 1],
    ArrowUp: [stage - 1, state],
    ArrowDown: [stage + 1, state],
    PageUp: [stage, state - 10],
    PageDown: [stage, state + 10],
    Home: [stage, view.tables.lowest],
    End: [stage, view.tables.highest],
  }[event.key];
  if (!target) return;
  event.preventDefault();
  chooseCell(nearestCell(...target) ?? view.cell);
}

function chooseOnMap(event) {
  const corner = byId("map").getBoundingClientRect();
  const stage = view.mapScale.stageAt(event.clientY - corner.top);
  const state = view.mapScale.stateAt(event.clientX - corner.left);
  chooseCell(nearestCell(stage, state) ?? view.cell);
  byId("close-up").querySelector("[tabindex='0']").focus({ preventScroll: true });
}

function onClickWithin(id, selector, act) {
  byId(id).addEventListener("click", (event) => {
    const target = event.target.closest(selector);
    if (target) act(target.dataset);
  });
}

function redrawToFit() {
  if (!view.tables || !view.cell) return;
  drawMap();
  drawChosenOnMap();
  drawCloseUp();
}

document.addEventListener("change", () => chooseVariant().then(writeAddress));
byId("map").addEventListener("click", chooseOnMap);
byId("close-up").addEventListener("keydown", moveByKey);
onClickWithin("close-up", "[data-state]", ({ stage, state }) => chooseCell(cellAt(stage, state)));
onClickWithin("plans", "[data-step]", ({ step }) => chooseStep(Number(step)));
byId("to-opening").addEventListener("click", chooseOpening);
byId("first").addEventListener("click", () => chooseStep(0));
byId("previous").addEventListener("click", () => chooseStep(view.step - 1));
byId("next").addEventListener("click", () => chooseStep(view.step + 1));
addEventListener("resize", redrawToFit);
// Not at every redraw: a browser refuses to change the address as fast as a held key repeats.
for (const id of ["tables", "stepper"]) {
  byId(id).addEventListener("click", writeAddress);
  byId(id).addEventListener("keyup", writeAddress);
}
addEventListener("hashchange", showWhatTheAddressSays);
history.scrollRestoration = "manual";
showWhatTheAddressSays().then(() => {
  scrollToWhereTheReaderWas();
  addEventListener("scrollend", () => history.replaceState({ scrollY }, ""));
});
