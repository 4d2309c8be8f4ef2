// Shows the data of page.py. All text goes in as textContent, so no name can become markup.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const { accounts, map } = data;
const lastStep = data.times.length - 1;
const nodeCount = map.nodes.length;
const byId = (id) => document.getElementById(id);

const RAMP = [[253, 233, 160], [253, 154, 63], [215, 25, 28], [103, 0, 31]];
const GROUP_COLOURS = ["#e08214", "#8c6d31", "#9e9ac8", "#66a61e"];
const BANDWIDTH_COLOUR = "#4eb3d3";
const REJECTIONS = ["declined", "dead_end", "blocked"];
const MOST_LISTED = 8;
const PLAY_MILLISECONDS = 250;

const inWords = (kind) => kind.replace("_", " ");
const number = (value) =>
  (value + 0).toLocaleString("en", { maximumFractionDigits: Math.abs(value) < 1e4 ? 3 : 0 });
const duration = (time) => (data.isDaily ? `${number(Math.round(time / 360) / 10)} h` : number(time));
const moment = (time) =>
  data.isDaily
    ? `day ${1 + Math.floor(time / 86400)}, ${new Date(1000 * time).toISOString().slice(11, 16)}`
    : `time ${number(time)}`;
const listed = (items) =>
  items.slice(0, MOST_LISTED).join(", ") +
  (items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : "");

function add(parent, tag, attributes = {}, text = "") {
  const child = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return parent.appendChild(child);
}

function loadColour(share) {
  const place = Math.min(Math.max(share, 0), 1) * (RAMP.length - 1);
  const low = Math.min(Math.floor(place), RAMP.length - 2);
  const mixed = RAMP[low].map((part, i) => part + (place - low) * (RAMP[low + 1][i] - part));
  return `rgb(${mixed.map(Math.round)})`;
}

const accountsOf = data.elements.map(() => []);
accounts.element.forEach((element, account) => accountsOf[element].push(account));
const accountName = (account) =>
  `${data.groups[accounts.group[account]]} on ${accounts.place[account]}`;

// A node's circle or a link's line.
function addElement(parent, element, attributes) {
  if (element < nodeCount) {
    const [cx, cy] = map.nodes[element];
    return add(parent, "circle", { cx, cy, r: map.radius, ...attributes });
  }
  const [[x1, y1], [x2, y2]] = data.links[element - nodeCount].map((node) => map.nodes[node]);
  return add(parent, "line", { x1, y1, x2, y2, ...attributes });
}

// One policy's numbers. A step shows the network as its request met it.
class Run {
  constructor(side) {
    Object.assign(this, side);
    let score = 0;
    let use = null;
    const counts = { accepted: 0, declined: 0, dead_end: 0, blocked: 0 };
    this.after = this.decisions.map((decision) => {
      if (decision?.trigger === "arrival") counts[decision.kind] += 1;
      return { ...counts, score: (score += decision?.profit ?? 0), use: (use = decision?.use ?? use) };
    });
    this.failures = new Set(this.outages.map(([, start]) => start));
  }

  staysAt(step) {
    return this.stays.filter(([, start, stop]) => start <= step && step < stop);
  }

  bookedAt(step) {
    const booked = accounts.capacity.map(() => 0);
    for (const [, , , taken, amounts] of this.staysAt(step)) {
      taken.forEach((account, i) => (booked[account] += amounts[i]));
    }
    return booked;
  }

  downAt(step) {
    const now = this.outages.filter(([, start, stop]) => start <= step && step < stop);
    return new Set(now.map(([element]) => element));
  }

  // For each resource, the share of the whole network that is booked at each step.
  loads() {
    const changes = data.groups.map(() => new Float64Array(lastStep + 2));
    const totals = data.groups.map(() => 0);
    accounts.capacity.forEach((amount, account) => (totals[accounts.group[account]] += amount));
    for (const [, start, stop, taken, amounts] of this.stays) {
      taken.forEach((account, i) => {
        changes[accounts.group[account]][start] += amounts[i];
        changes[accounts.group[account]][stop] -= amounts[i];
      });
    }
    return changes.map((each, group) => {
      let held = 0;
      return Array.from(each.slice(0, -1), (change) => (held += change) / (totals[group] || 1));
    });
  }
}

const runs = data.sides.map((side) => new Run(side));

// One policy's timeline, map and request.
class View {
  constructor(run) {
    this.run = run;
    byId("sides").append(byId("side").content.cloneNode(true));
    const section = byId("sides").lastElementChild;
    this.part = (name) => section.querySelector(`.${name}`);
    this.part("name").textContent = run.name;
    this.part("colour-meaning").textContent = run.after[lastStep].use ? "last metered" : "booked";
    this.part("if-outages").hidden = !run.outages.length;
    this.part("if-overloads").hidden = !run.after[lastStep].use;
    this.drawTimeline(this.part("timeline"), this.part("timeline-key"));
    this.drawMap(this.part("map"));
  }

  drawTimeline(svg, key) {
    const x = (step) => ((1000 * (step + 0.5)) / (lastStep + 1)).toFixed(1);
    const addPath = (d, colour, label) => {
      add(svg, "path", { d, style: `stroke: ${colour}` });
      const entry = add(key, "span");
      add(entry, "i", { style: `--colour: ${colour}` });
      return add(entry, "span", {}, ` ${label}`);
    };
    const addLine = (shares, colour, label) => {
      const points = shares.map((share, step) => `${x(step)} ${(72 - 70 * share).toFixed(1)}`);
      return addPath(`M${points.join("L")}`, colour, label);
    };
    const largest = (values) => values.reduce((a, b) => Math.max(a, b), 1e-9);
    this.loads = this.run.loads();
    const top = Math.max(1, ...this.loads.map(largest));
    this.loadLabels = this.loads.map((load, group) => {
      const isLast = group === data.groups.length - 1;
      const colour = isLast ? BANDWIDTH_COLOUR : GROUP_COLOURS[group % GROUP_COLOURS.length];
      return addLine(load.map((share) => share / top), colour, "");
    });
    const scores = runs.flatMap((run) => run.after.map((each) => each.score));
    const [least, most] = [-largest(scores.map((score) => -score)), largest(scores)];
    addLine(this.run.after.map((each) => (each.score - least) / (most - least)), "black", data.score);
    REJECTIONS.forEach((kind, row) => {
      const tick = (each, step) => (each?.kind === kind ? `M${x(step)} ${75 + 8.5 * row}v7.5` : "");
      addPath(this.run.decisions.map(tick).join(""), `var(--${kind})`, inWords(kind));
    });
    const cursor = add(svg, "path", { style: "stroke: var(--accepted); stroke-width: 2" });
    this.moveCursor = (step) => cursor.setAttribute("d", `M${x(step)} 0v100`);
    svg.onpointerdown = svg.onpointermove = (event) => {
      const { left, width } = svg.getBoundingClientRect();
      if (event.buttons) show(Math.floor(((event.clientX - left) / width) * (lastStep + 1)));
    };
  }

  drawMap(svg) {
    svg.setAttribute("viewBox", `0 0 ${map.size.join(" ")}`);
    this.glows = add(svg, "g", { class: "glows" });
    const [links, nodes, labels] = [add(svg, "g"), add(svg, "g"), add(svg, "g")];
    this.marks = data.elements.map((_, element) => {
      const isNode = element < nodeCount;
      const layer = isNode ? nodes : links;
      const width = { "stroke-width": Math.min(3, 1 + 80 / data.links.length) };
      const mark = addElement(layer, element, { class: isNode ? "node" : "link", ...width });
      const reach = addElement(layer, element, { class: "reach" });
      reach.onpointermove = reach.onpointerdown = (event) => showTip(this, element, event);
      reach.onpointerleave = (event) => event.pointerType === "mouse" && showTip(null);
      return mark;
    });
    for (const [name, x, y] of Object.values(map.labels)) add(labels, "text", { x, y }, name);
    this.slice = add(svg, "g", { class: "slice" });
  }

  // Routes bend, so that they hide neither their link nor each other.
  drawEmbedding([names, nodes, routes], kind, bend) {
    const group = add(this.slice, "g", { class: kind });
    for (const route of routes) {
      route.slice(1).forEach((head, i) => {
        const [[x1, y1], [x2, y2]] = [map.nodes[route[i]], map.nodes[head]];
        const aside = bend / Math.max(Math.hypot(x2 - x1, y2 - y1), 100);
        const middle = [(x1 + x2) / 2 + aside * (y2 - y1), (y1 + y2) / 2 - aside * (x2 - x1)];
        add(group, "path", { d: `M${x1} ${y1}Q${middle} ${x2} ${y2}` });
      });
    }
    for (const node of new Set(nodes)) {
      const [x, y] = map.nodes[node];
      const r = map.radius + (kind === "possible" ? 6 : 3);
      const text = names.filter((_, position) => nodes[position] === node).join(", ");
      add(group, "circle", { cx: x, cy: y, r });
      // Away from the node's own name, and past any text that is there already.
      const sign = map.labels[node]?.[2] < y - 4 ? 1 : -1;
      const lines = this.slice.querySelectorAll(`[data-node="${node}"]`).length;
      const height = Math.min(Math.max(y + sign * (r + 8 + 11 * lines), 6), map.size[1] - 6);
      const halfWidth = 4 * text.length;
      const middle = Math.min(Math.max(x, halfWidth), map.size[0] - halfWidth);
      add(group, "text", { x: middle, y: height, "data-node": node }, text);
    }
  }

  show(step) {
    const { run, part } = this;
    const [decision, after] = [run.decisions[step], run.after[step]];
    const [booked, down] = [run.bookedAt(step), run.downAt(step)];
    const overloads = Object.entries(run.overloads[step] ?? {});
    const share = (account) =>
      after.use ? after.use[account] / 100 : booked[account] / (accounts.capacity[account] || 1);
    this.marks.forEach((mark, element) => {
      const colour = loadColour(Math.max(...accountsOf[element].map(share)));
      mark.setAttribute(element < nodeCount ? "fill" : "stroke", colour);
      mark.classList.toggle("down", isDown(element, down));
    });
    this.glows.replaceChildren();
    for (const [kind, those] of [["overloaded", overloads.map(([a]) => a)], ["lacking", decision?.lacks]]) {
      for (const element of new Set(those?.map((account) => accounts.element[account]))) {
        addElement(this.glows, element, { class: kind });
      }
    }
    this.slice.replaceChildren();
    for (const [kind, bend] of [["half", 18], ["placed", 18], ["possible", 34]]) {
      if (decision?.[kind]) this.drawEmbedding(decision[kind], kind, bend);
    }
    this.moveCursor(step);
    this.loadLabels.forEach((label, group) => {
      label.textContent = ` ${data.groups[group]} ${Math.round(100 * this.loads[group][step])}% booked`;
    });
    const totals = ["accepted", ...REJECTIONS].map((kind) => `${inWords(kind)} ${after[kind]}`);
    if (data.score === "profit") totals.unshift(`profit ${number(after.score)}`);
    part("totals").textContent = `so far: ${totals.join(", ")}`;
    const when = step === lastStep ? "from the last step on" : "since the step before";
    const worst = overloads.sort((a, b) => b[1] - a[1]).map(([a, load]) => `${accountName(a)} (${load}%)`);
    part("trouble").textContent =
      (down.size ? `Down: ${listed([...down].map((element) => data.elements[element]))}. ` : "") +
      (worst.length ? `Overloaded ${when}: ${listed(worst)}.` : "");
    this.showRequest(decision);
  }

  showRequest(decision) {
    const { part } = this;
    part("kind").className = `kind ${decision?.kind ?? ""}`;
    part("kind").textContent = inWords(decision?.kind ?? "");
    part("text").textContent = decision?.text ?? "Only the other policy had a slice to place here.";
    part("request").textContent = "";
    part("configurations").replaceChildren();
    if (!decision) return;
    const [slice, lifetime, value, shape] = this.run.requests[decision.request];
    const stay = lifetime === null ? "never leaves" : `lifetime ${duration(lifetime)}`;
    const cause = decision.trigger === "arrival" ? "" : `, displaced by ${decision.trigger}`;
    part("request").textContent =
      `Request ${decision.request}: ${slice}, ${stay}, value ${number(value)}${cause}`;
    for (const line of data.shapes[shape]) add(part("configurations"), "li", {}, line);
  }

  describe(element, step) {
    const { run } = this;
    const [booked, { use }] = [run.bookedAt(step), run.after[step]];
    const lines = [data.elements[element] + (isDown(element, run.downAt(step)) ? " (down)" : "")];
    for (const account of accountsOf[element]) {
      const name = element < nodeCount ? data.groups[accounts.group[account]] : accounts.place[account];
      const amounts = `${number(booked[account])} of ${number(accounts.capacity[account])} booked`;
      lines.push(`${name}: ${amounts}${use ? `, ${use[account]}% used` : ""}`);
    }
    const here = run.staysAt(step).filter(([, , , taken]) => taken.some((a) => accounts.element[a] === element));
    const slices = here.map(([request]) => `${request} (${run.requests[request][0]})`);
    return [...lines, `slices: ${listed(slices) || "none"}`].join("\n");
  }
}

// A link is down while either of its ends is.
function isDown(element, down) {
  return [element, ...(data.links[element - nodeCount] ?? [])].some((each) => down.has(each));
}

let current = 0;
let pointedAt = null;
let player = null;
const views = runs.map((run) => new View(run));

function showTip(view, element, event) {
  const tip = byId("tip");
  pointedAt = view && [view, element, event];
  tip.hidden = !view;
  if (!view) return;
  tip.textContent = view.describe(element, current);
  tip.style.left = "0";
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4)}px`;
}

function show(step) {
  current = Math.min(Math.max(step, 0), lastStep);
  byId("scrubber").value = current;
  byId("position").textContent = `step ${current} of ${lastStep}, ${moment(data.times[current])}`;
  for (const view of views) view.show(current);
  if (pointedAt) showTip(...pointedAt);
}

function playOrPause() {
  const advance = () => (current < lastStep ? show(current + 1) : playOrPause());
  if (!player && current === lastStep) show(0);
  player = player ? clearInterval(player) : setInterval(advance, PLAY_MILLISECONDS);
  byId("play").textContent = player ? "Pause" : "Play";
}

// Adds a button for each kind of step that either policy has. Returns their actions, by key.
function addJumps() {
  const filter = byId("slice");
  for (const name of [...new Set(runs[0].requests.map(([slice]) => slice))].sort()) {
    add(filter, "option", { value: name }, name);
  }
  filter.onchange = () => filter.blur(); // or it would keep the keys
  const isChosen = (run, { request }) => !filter.selectedIndex || run.requests[request][0] === filter.value;
  const any = (test) => (step) =>
    runs.some((run) => run.decisions[step] && isChosen(run, run.decisions[step]) && test(run.decisions[step]));
  const isAccepted = (decision) => decision.kind === "accepted";
  const jumps = [
    ["accepted", "a", any(isAccepted)],
    ["declined", "r", any(({ kind }) => kind === "declined")],
    ["dead end", "d", any(({ kind }) => kind === "dead_end")],
    ["blocked", "b", any(({ kind }) => kind === "blocked")],
    ["split decision", "s", (step) => any(isAccepted)(step) && any((each) => !isAccepted(each))(step)],
    ["eviction", "e", any(({ trigger }) => trigger === "eviction")],
    ["failure", "f", (step) => runs.some((run) => run.failures.has(step))],
    ["overload", "o", (step) => runs.some((run) => step in run.overloads)],
  ];
  const steps = data.times.map((_, step) => step);
  const actions = {};
  for (const [name, key, test] of jumps.filter(([, , each]) => steps.some(each))) {
    add(byId("jumps"), "button", {}, `${name} (${key})`).onclick = actions[key] = (event) => {
      const found = steps.filter(test);
      const next = found.find((step) => step > current) ?? found[0];
      const previous = found.findLast((step) => step < current) ?? found.at(-1);
      show((event.shiftKey ? previous : next) ?? current);
    };
  }
  return actions;
}

function addTable(parent, { title, header, rows, labels }) {
  add(parent, "p", {}, title);
  const table = add(add(parent, "div", { class: "table" }), "table");
  [header, ...rows].forEach((cells, index) => {
    const row = add(table, "tr");
    cells.forEach((text, column) => add(row, index ? "td" : "th", column < labels ? { class: "label" } : {}, text));
  });
}

const stride = (event) => (event.shiftKey ? 10 : 1);
const keys = {
  ...addJumps(),
  arrowleft: (event) => show(current - stride(event)),
  arrowright: (event) => show(current + stride(event)),
  home: () => show(0),
  end: () => show(lastStep),
  " ": playOrPause,
};
document.onkeydown = (event) => {
  const action = keys[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action(event);
};
// A button that has the focus would take the space as a click too.
document.onkeyup = (event) => event.key === " " && event.preventDefault();
document.onpointerdown = (event) => event.target.matches(".reach") || showTip(null);
byId("to-summary").onclick = () => byId("summary").scrollIntoView();
byId("back").onclick = keys.arrowleft;
byId("forward").onclick = keys.arrowright;
byId("play").onclick = playOrPause;
byId("scrubber").max = lastStep;
byId("scrubber").oninput = (event) => show(Number(event.target.value));

if (data.differences) addTable(byId("differences"), data.differences);
for (const run of runs) {
  const column = add(byId("summaries"), "section");
  if (runs.length > 1) add(column, "h3", {}, run.name);
  for (const note of run.notes) add(column, "p", { class: "trouble" }, note);
  for (const table of run.tables) addTable(column, table);
}
show(0);
