// The shop's own logic. It only sets attributes: Idiom notices, and writes the text.
const STORAGE_KEY = "steep.cart";
const PRICES = { sencha: 12.5, assam: 9.8, chamomile: 7.2 };
const MOST_TINS = 999;

const all = (selector) => document.querySelectorAll(selector);
const toTins = (value) => Math.min(Math.max(Math.trunc(value) || 0, 0), MOST_TINS);

function readCart() {
  try {
    return { ...JSON.parse(sessionStorage.getItem(STORAGE_KEY)) };
  } catch {
    return {};
  }
}

let cart = readCart();
const tinsOf = (tea) => toTins(cart[tea]);
const costOf = (tea) => tinsOf(tea) * PRICES[tea];
const sum = (amountOf) => Object.keys(PRICES).reduce((total, tea) => total + amountOf(tea), 0);

function showCart() {
  const count = sum(tinsOf);
  for (const text of all("idiom-text[key^='cart.']")) {
    text.setAttribute("count", count);
  }
  for (const line of all("[data-cost]")) {
    const tea = line.dataset.cost;
    line.setAttribute("amount", tea ? costOf(tea) : sum(costOf));
  }
  for (const input of all("input[data-tea]")) {
    if (input !== document.activeElement) input.value = tinsOf(input.dataset.tea);
  }
}

function setTins(tea, tins) {
  cart[tea] = toTins(tins);
  showCart();
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify(cart));
}

for (const button of all("button[data-tea]")) {
  const { tea } = button.dataset;
  button.addEventListener("click", () => setTins(tea, tinsOf(tea) + 1));
}

for (const input of all("input[data-tea]")) {
  input.addEventListener("input", () => setTins(input.dataset.tea, input.value));
  input.addEventListener("blur", showCart);
}

// The Back button may bring this page back as it was, after another has changed the cart.
addEventListener("pageshow", () => {
  cart = readCart();
  showCart();
});

showCart();
