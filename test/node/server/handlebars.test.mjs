import assert from "node:assert/strict";
import { test } from "node:test";
import Handlebars from "handlebars";
import { createIdiom } from "idiom-web";
import { handlebarsHelper } from "idiom-web/node";

const idiom = createIdiom({
  resources: {
    en: {
      default: {
        hi: "Hello, {{name}}",
        bold: "<b>{{name}}</b>",
        range: "{{from}} to {{to}}",
        n_one: "{{count}} cup",
        n_other: "{{count}} cups",
        n_green_other: "{{count}} green cups",
        n_ordinal_two: "{{count}}nd cup",
      },
      shop: { hi: "Welcome" },
    },
    de: { default: { hi: "Hallo, {{name}}" } },
  },
});
const handlebars = Handlebars.create();
handlebars.registerHelper("t", handlebarsHelper(idiom));
const render = (template, context = {}, data = {}) =>
  handlebars.compile(template)(context, { data });

test("passes values and options", () => {
  const cases = {
    '{{t "hi" name=user.name}}': "Hello, Tim",
    '{{t "hi" values=user}}': "Hello, Tim",
    '{{t "range" from=1 to="de"}}': "1 to de",
    '{{t "n" count=1}}': "1 cup",
    '{{t "n" count=2 context="green"}}': "2 green cups",
    '{{t "n" count=2 ordinal=true}}': "2nd cup",
    '{{t "hi" namespace="shop"}} {{t "shop:hi"}}': "Welcome Welcome",
    '{{t "gap" defaultValue="Hi <<name>>" name=(t "n" count=3)}}': "Hi 3 cups",
    "[{{t nothing}}]": "[]",
  };
  for (const [template, text] of Object.entries(cases))
    assert.equal(render(template, { user: { name: "Tim" } }), text);
});

test("takes the locale from the call, the data or the root context", () => {
  const each = '{{#each names}}{{t "hi" name=this}}{{/each}}';
  assert.equal(render(each, { locale: "de", names: ["Tim"] }), "Hallo, Tim");
  assert.equal(render(each, { locale: "en", names: ["Tim"] }, { locale: "de" }), "Hallo, Tim");
  assert.equal(render('{{t "hi" name="Tim" locale="en"}}', {}, { locale: "de" }), "Hello, Tim");
});

test("values stay text, escaped once", () => {
  const name = "<i>&{{name}}";
  assert.equal(render('{{t "hi" name=name}}', { name }), "Hello, &lt;i&gt;&amp;{{name}}");
  assert.equal(
    render('{{{t "bold" name=name escape=true}}}', { name }),
    "<b>&lt;i&gt;&amp;{{name}}</b>",
  );
});

test("a call with no key, or with values by position, says how to write it", () => {
  for (const template of ["{{t}}", '{{t "hi" this}}'])
    assert.throws(() => render(template), /one key, and values by name/);
});
