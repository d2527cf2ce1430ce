import { createIdiom } from "idiom-web";
import { createIdiom as createCore } from "idiom-web/core";

addEventListener("message", async ({ data: { ru, path } }) => {
  const loaded = createIdiom({ locale: "ru", path });
  const inline = createCore({ locale: "ru", resources: { ru: { default: ru } } });
  await loaded.ready;
  const values = { count: 2, names: ["a", "b"] };
  postMessage({ loaded: loaded.t("n", values), inline: inline.t("n", values) });
});
