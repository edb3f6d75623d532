// Lets a click or a tap on a figure's lettered point press that point's radio button. See widgets/exam_items.py.
import { whenRedrawn } from "./redrawn.js";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const pickers = new Map(); // by figure

class Picker {
  constructor(figure) {
    this.figure = figure;
    // The radio buttons serve the keyboard and a screen reader, so these would only repeat them.
    this.layer = element("div", "tutor-points");
    this.caption = element("p", "tutor-picked");
    this.caption.innerHTML = "<span></span> <span></span>";
    this.image = figure.querySelector("img");
    if (this.image) {
      const frame = Object.assign(document.createElement("div"), { className: "tutor-points-frame" });
      this.image.replaceWith(frame);
      frame.append(this.image);
    }
    const stage = this.image?.parentElement ?? figure.querySelector(".tutor-plot-stage");
    stage.append(this.layer);
    stage.after(this.caption);
    this.layer.addEventListener("click", (event) => this.pick(event));
  }

  show(field) {
    this.radios = [...field.querySelectorAll("input[type=radio]")];
    const locked = this.radios.every((radio) => radio.disabled);
    const places = this.image ? (this.drawn ??= placesInDrawing(this.image)) : placesInPlot(this.layer.parentElement);
    this.radios.forEach((radio, index) => {
      const spot = this.layer.children[index] ?? this.layer.appendChild(element("span", "tutor-spot"));
      const place = places[(spot.dataset.letter = LETTERS[index])];
      spot.hidden = !place;
      if (place) Object.assign(spot.style, { left: `${100 * place[0]}%`, top: `${100 * place[1]}%` });
      spot.classList.toggle("tutor-chosen", radio.checked);
    });
    // For a moment, a redrawn field's buttons stand beside the old ones.
    while (this.layer.children.length > this.radios.length) this.layer.lastChild.remove();
    this.layer.classList.toggle("tutor-locked", locked);
    // On a phone the question is far below the figure, so it is said here too.
    const [prompt, status] = this.caption.children;
    const letter = LETTERS[this.radios.findIndex((radio) => radio.checked)];
    prompt.innerHTML = locked ? "" : field.querySelector(".tutor-point-prompt").innerHTML;
    status.textContent = letter ? `Point ${letter} is picked.` : locked ? "" : "Click or tap a lettered point.";
  }

  // The targets are a finger wide and may overlap, so the nearest wins.
  pick({ clientX, clientY }) {
    const distances = [...this.layer.children].map((spot) => {
      const { x, y, width, height } = spot.getBoundingClientRect();
      return spot.hidden ? Infinity : Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    });
    this.radios[distances.indexOf(Math.min(...distances))].click();
  }

  remove() {
    this.layer.remove();
    this.caption.remove();
  }
}

function element(tag, className) {
  return Object.assign(document.createElement(tag), { className, ariaHidden: "true" });
}

// Each letter's place, as shares of the picture's width and height.
function placesInDrawing(image) {
  const svg = new DOMParser().parseFromString(atob(image.src.split(",")[1]), "image/svg+xml").documentElement;
  const { width, height } = svg.viewBox.baseVal;
  const place = (ring) => {
    const shift = ring.parentElement.transform.baseVal.getItem(0).matrix;
    return [(ring.cx.baseVal.value + shift.e) / width, (ring.cy.baseVal.value + shift.f) / height];
  };
  return Object.fromEntries([...svg.querySelectorAll("[data-point]")].map((ring) => [ring.dataset.point, place(ring)]));
}

// The same from the rings that plotly has drawn. One that is zoomed out of sight has no place.
function placesInPlot(stage) {
  const [whole, places] = [stage.getBoundingClientRect(), {}];
  for (const text of stage.querySelectorAll(".scatterlayer .textpoint text")) {
    const { x, y, width, height } = text.closest(".trace").querySelector(".point")?.getBoundingClientRect() ?? {};
    if (width) places[text.textContent] = [(x + width / 2 - whole.x) / whole.width, (y + height / 2 - whole.y) / whole.height];
  }
  return places;
}

function update() {
  const fields = new Map();
  let figure;
  for (const each of document.querySelectorAll(".tutor-figure, .tutor-plot, .tutor-point-prompt")) {
    const field = each.closest('[class*="st-key-tutor-point-"]'); // none while Streamlit is replacing the question
    if (each.matches("figure")) figure = each;
    else if (field && figure?.querySelector("img, .tutor-plot-stage")) fields.set(figure, field);
  }
  for (const [figure, picker] of pickers) if (!fields.has(figure) && pickers.delete(figure)) picker.remove();
  for (const [figure, field] of fields) {
    if (!pickers.has(figure)) pickers.set(figure, new Picker(figure));
    pickers.get(figure).show(field);
  }
}

const ask = whenRedrawn(update);
for (const name of ["plotdrawn", "change", "click", "keyup"]) document.addEventListener(name, ask, true);
