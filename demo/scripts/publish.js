import { idiom } from "/idiom.js";

const form = document.querySelector("#publish");

function showOutcome(name) {
  for (const line of form.querySelectorAll("[data-outcome]")) {
    line.hidden = line.dataset.outcome !== name;
  }
}

async function publish(headline) {
  showOutcome();
  const body = JSON.stringify({ locale: idiom.locale, headline });
  const response = await fetch("/publish", { method: "POST", body }).catch(() => undefined);
  if (!response?.ok) return showOutcome("failed");
  await idiom.refresh();
  form.reset();
  showOutcome("published");
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  publish(form.elements.headline.value);
});
form.elements.restore.addEventListener("click", () => publish(""));

idiom.on("localechange", ({ locale }) => {
  // What was typed for one language must not be published for the next, nor for a pseudo-locale.
  form.reset();
  for (const control of form.elements) control.disabled = !idiom.locales.includes(locale);
});
