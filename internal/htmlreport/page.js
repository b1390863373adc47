"use strict";
// The page is whole without this script, which marks partner lines and scrolls to them. It writes no mark-up.

const byId = id => document.getElementById(id);
const source = byId("source"), folded = byId("folded");
const linesOf = new Map([source, folded].map(pane => [pane, [...pane.querySelectorAll(".line")]]));
const paneOf = line => line.closest(".pane");
const otherPane = pane => pane === source ? folded : source;
const indexOf = line => Number(line.id.slice(1)) - 1;

const partners = new Map();
const partnersOf = line => partners.get(line) ?? [];
for (const line of linesOf.get(folded)) {
  const origins = line.dataset.from.split(" ").filter(Boolean).map(id => linesOf.get(source)[id - 1]).filter(Boolean);
  partners.set(line, origins);
  for (const origin of origins) {
    if (!partners.has(origin)) partners.set(origin, []);
    partners.get(origin).push(line);
  }
}

// current is the line whose partners are marked, and cursor the one that was chosen by a click or a key.
// turn is the index of the cursor's partner that was last scrolled to.
let current = null, cursor = null, turn = 0;

function mark(line) {
  if (line === current) return;
  for (const [which, on] of [[current, false], [line, true]]) {
    which?.classList.toggle("current", on);
    for (const partner of partnersOf(which)) partner.classList.toggle("partner", on);
  }
  current = line;
  if (line) byId("status").textContent = describe(line);
  drawRibbons();
}

// numberOf also names the file of an imported line.
function numberOf(line) {
  if (paneOf(line) === folded || line.id === "s" + line.dataset.n) return line.dataset.n;
  const first = linesOf.get(source)[indexOf(line) - line.dataset.n + 1];
  return `${line.dataset.n} of ${first.parentElement.previousElementSibling.textContent}`;
}

function describe(line) {
  const others = partnersOf(line), mostListed = 8;
  const numbers = others.slice(0, mostListed).map(numberOf).join(", ");
  const more = others.length > mostListed ? ` and ${others.length - mostListed} more` : "";
  const list = `line${others.length > 1 ? "s" : ""} ${numbers}${more}`;
  if (paneOf(line) === folded) {
    return `Folded line ${line.dataset.n}` + (others.length ? ` comes from source ${list}.` : ".");
  }
  const fates = {worked: " was worked out", dropped: " was dropped", stays: " is left to run"};
  const fate = Object.keys(fates).find(name => line.classList.contains(name));
  const why = line.querySelector(".why")?.textContent;
  const values = [...line.querySelectorAll("samp")].map(value => ` ${value.previousSibling.textContent} = ${value.title}.`);
  return `Line ${numberOf(line)}${fates[fate] ?? ""}${why ? ": " + why : ""}.${values.join("")}` + (others.length ? ` See folded ${list}.` : "");
}

// extent gives the part of a line's height that is in sight, or null.
function extent(line, view) {
  // Asking a line in a chunk that is out of sight would make the browser lay that chunk out.
  for (const element of [line.parentElement, line]) {
    const box = element.getBoundingClientRect();
    if (box.bottom <= view.top || box.top >= view.bottom) return null;
  }
  const box = line.getBoundingClientRect();
  return [Math.max(box.top, view.top), Math.min(box.bottom, view.bottom)];
}

function drawRibbons() {
  const ribbons = byId("ribbons"), {top, width} = ribbons.getBoundingClientRect(), middle = width / 2;
  const view = source.getBoundingClientRect(), own = current && extent(current, view);
  const runs = [];
  for (const other of own ? partnersOf(current).map(line => extent(line, view)).filter(Boolean).sort((a, b) => a[0] - b[0]) : []) {
    if (runs.length && other[0] - runs.at(-1)[1] < 1) runs.at(-1)[1] = other[1];
    else runs.push(other);
  }
  ribbons.firstChild.setAttribute("d", runs.map(run => {
    const [a, b, c, d] = (paneOf(current) === source ? [...own, ...run] : [...run, ...own]).map(y => y - top);
    return `M0 ${a}C${middle} ${a} ${middle} ${c} ${width} ${c}V${d}C${middle} ${d} ${middle} ${b} 0 ${b}Z`;
  }).join(""));
}

// reveal scrolls a line's pane, and not the page, until the line is level with a height, or else just in sight.
function reveal(line, height) {
  const pane = paneOf(line), margin = 24;
  const scroll = () => {
    const view = pane.getBoundingClientRect(), box = line.getBoundingClientRect();
    pane.scrollTop += box.top - Math.max(view.top + margin, Math.min(height ?? box.top, view.bottom - box.height - margin));
  };
  scroll();
  // The chunks that come into sight may not be as high as was guessed.
  const turnAsked = pane.asked = Symbol();
  requestAnimationFrame(() => requestAnimationFrame(() => pane.asked === turnAsked && scroll()));
}

function choose(line) {
  turn = line === cursor ? turn + 1 : 0;
  cursor?.classList.remove("cursor");
  cursor = line;
  line.classList.add("cursor");
  mark(line);
  const others = partnersOf(line);
  if (others.length) reveal(others[turn % others.length], line.getBoundingClientRect().top);
}

function goTo(line) {
  const view = paneOf(line).getBoundingClientRect();
  reveal(line, view.top + view.height / 3);
  choose(line);
}

function firstInSight(pane) {
  const view = pane.getBoundingClientRect();
  return linesOf.get(pane).find(line => extent(line, view));
}

function press(pane, key) {
  const lines = linesOf.get(pane), own = cursor && paneOf(cursor) === pane ? cursor : null;
  const page = Math.floor(pane.clientHeight / 24);
  const move = {ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity}[key];
  if (move) {
    const from = own ?? firstInSight(pane), by = own || !isFinite(move) ? move : 0;
    const line = from && lines[Math.max(0, Math.min(lines.length - 1, indexOf(from) + by))];
    if (line && line !== cursor) {
      reveal(line);
      choose(line);
    }
  } else if (key === "Enter") {
    if (own) choose(own);
  } else if (key === (pane === source ? "ArrowRight" : "ArrowLeft")) {
    const others = partnersOf(own), line = others[turn % others.length] ?? firstInSight(otherPane(pane));
    otherPane(pane).focus();
    if (line) {
      // The line that was left should stay where it is.
      turn = Math.max(0, partnersOf(line).indexOf(own)) - 1;
      cursor?.classList.remove("cursor");
      choose(cursor = line);
    }
  } else {
    return false;
  }
  return true;
}

for (const pane of [source, folded]) {
  // Unlike mouseover, this does not come when a key scrolls the lines under a still pointer.
  pane.addEventListener("mousemove", event => mark(event.target.closest(".line") ?? cursor));
  pane.addEventListener("mouseleave", () => mark(cursor));
  pane.addEventListener("scroll", drawRibbons, {passive: true});
  pane.addEventListener("click", event => {
    const line = event.target.closest(".line");
    if (line && getSelection().isCollapsed) choose(line);
  });
  pane.addEventListener("keydown", event => {
    if (!event.altKey && !event.ctrlKey && !event.metaKey && press(pane, event.key)) event.preventDefault();
  });
}
addEventListener("resize", drawRibbons);

for (const button of document.querySelectorAll("[data-fate]")) {
  button.addEventListener("click", () => {
    const lines = linesOf.get(source).filter(line => line.classList.contains(button.dataset.fate));
    const after = cursor && paneOf(cursor) === source ? indexOf(cursor) : -1;
    if (lines.length) goTo(lines.find(line => indexOf(line) > after) ?? lines[0]);
  });
}

function follow(hash) {
  const line = /^#[sf]\d+$/.test(hash) && byId(hash.slice(1));
  if (!line) return;
  paneOf(line).focus({preventScroll: true});
  goTo(line);
}
for (const link of document.querySelectorAll("header a")) {
  link.addEventListener("click", event => {
    event.preventDefault();
    follow(link.hash);
  });
}
addEventListener("hashchange", () => follow(location.hash));
addEventListener("load", () => follow(location.hash));
