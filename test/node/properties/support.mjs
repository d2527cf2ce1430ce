import fc from "fast-check";

/** The same cases on every run. For a longer search, set PROPERTY_SEED and PROPERTY_SCALE. */
export const runs = (numRuns) => ({
  seed: Number(process.env.PROPERTY_SEED ?? 20_260_101),
  numRuns: numRuns * Number(process.env.PROPERTY_SCALE ?? 1),
});

/** Text strung together from pieces, which meets far more syntax than random characters would. */
export const strung = (pieces, maxLength, minLength = 0) =>
  fc
    .array(fc.constantFrom(...pieces), { minLength, maxLength, size: "max" })
    .map((chosen) => chosen.join(""));

const split = (pieces) => pieces.split("¦");

const TEXT = split(`a¦ ¦\n¦0¦,¦.¦'¦"¦\\¦-¦_¦%¦é¦😀¦\uD800¦\uFDD0¦\uFDD1¦{¦}¦<<¦>>¦<<v>>`);

export const MARKUP = [
  ...TEXT,
  ...split("<¦>¦</¦/>¦<b>¦</b>¦<a>¦</a>¦<0>¦</0>¦<br>¦<x ¦<b>a</b>¦&¦א¦{{v}}"),
];

export const PIECES = {
  i18next: [
    ...TEXT,
    ...split(
      '{{¦}}¦{{v}}¦{{v,¦{{-¦$t(¦$t(k¦$t(k)¦(¦)¦:¦;¦, {"¦, list¦, number¦, x¦__¦%s¦%(¦%1$¦_1":¦<¦>',
    ),
  ],
  icu: [
    ...TEXT,
    ...split(
      "{v}¦{v,¦{v, plural,¦{v, select,¦other {¦=1 {¦offset:1¦#¦}}¦''¦'<¦<b>¦{v, number, ::¦{v, date, ::¦d¦j¦{v, select, other {",
    ),
  ],
  mf2: [
    ...TEXT,
    ...split(
      "{{¦}}¦{$v}¦{$v :¦number¦ a=1¦|¦$v ¦* ¦{#b}¦{/b}¦@a¦.input {$v :number}¦.local $w = {$v}¦.match $v ¦* {{",
    ),
  ],
};

/** Values that would be syntax or markup if they were ever read again. */
export const hostileValue = strung(
  [
    ...split("<img src=x onerror=mark()>¦<b>¦</b>¦<a>¦</a>¦<br>¦<0>¦&amp;¦&¦<¦>¦'¦\"¦\\¦ ¦א¦#"),
    ...split("{{w}}¦{{- w}}¦{w}¦{$w}¦<<w>>¦$t(k)¦{#bold}¦%s¦%%¦$&¦$1¦\uFDD00\uFDD1¦\uFDD0¦}¦)"),
  ],
  6,
);

/** In each syntax, messages that all read `[v|<b>v</b>]`, each by another way of printing `v`. */
export const PRINTING = {
  i18next: [
    "[{{v}}|<b><<v>></b>]",
    '[$t(inner)|<b>$t(given, {"x": "{{v}}"})</b>]',
    "[%(v)s|<b>{{v, same}}</b>]",
  ],
  icu: [
    "[{v}|<b><<v>></b>]",
    "[{v, select, other {{v}}}|<b>{n, plural, other {{v, number, same}}}</b>]",
  ],
  mf2: [
    "[{$v}|{#b}<<v>>{/b}]",
    ".input {$v :string} .local $x = {$v :same} .match $v * {{[{$v}|<b>{$x}</b>]}}",
  ],
};

export const NESTED = { k: "EXPANDED", inner: "{{v}}", given: "{{x}}" };
