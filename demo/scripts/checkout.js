const form = document.querySelector("#delivery");
const thanks = document.querySelector("#thanks");

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const { name, date } = Object.fromEntries(new FormData(form));
  thanks.values = { name, date };
  thanks.parentElement.hidden = false;
});
