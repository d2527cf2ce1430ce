// Whole texts that are most likely names. They get no entry, but one that a person adds shows, as a
// language with another script may need.

/** None is also an everyday word, as Bill, Mark and Grace are. */
const GIVEN_NAMES = new Set(
  `Aaron Adam Adrian Ahmed Alan Albert Alec Alejandro Alex Alexa Alexander Alexandra Alexandre Ali Alice Alicia Amanda Amy Ana Andrea Andreas Andrew Andy Angela Ann Anna Anne Anthony Antoine Anton Antonio Arthur Ashley Barbara Ben Benjamin Bernard Betty Bob Brad Brandon Brendan Brett Brian Bruce Bruno Bryan Carl Carlos Caroline Catherine Charles Charlie Charlotte Chloe Chris Christina Christine Christopher Claire Colin Cory Craig Daniel Danny Dave David Deborah Denis Dennis Derek Diana Diego Dmitry Donald Doug Douglas Dylan Edward Elena Elizabeth Ellen Emily Emma Eric Erik Ethan Eva Evan Felix Fernando Francesco Francisco Fred Gabriel Gary George Giovanni Graham Greg Gregory Hannah Hans Harry Helen Henry Hugo Ian Igor Isabel Isabella Ivan Jacob Jake James Jamie Jane Janet Jared Jason Javier Jean Jeff Jeffrey Jennifer Jenny Jeremy Jerry Jesse Jessica Jim Joe Joel Johannes John Jon Jonas Jonathan Jorge Jose José Joseph Josh Joshua Juan Julia Julian Julie Julien Justin Karen Karl Kate Katherine Katie Keith Kelly Ken Kenneth Kevin Kyle Larry Laura Lauren Laurent Leo Liam Linda Lisa Louis Luca Lucas Lucy Luis Luke Manuel Marc Marco Marcus Margaret Maria Marie Mario Martha Martin Mary Matt Matthew Matthias Megan Melissa Michael Michelle Miguel Mike Mohammed Muhammad Nadia Nancy Natalie Nate Nathan Neil Nicholas Nick Nicolas Nicole Nina Noah Nora Oliver Olivia Omar Pablo Patricia Patrick Paul Paula Pedro Peter Phil Philip Pierre Priya Rachel Rafael Rahul Ralph Raymond Rebecca Ricardo Richard Rick Rob Robert Roberto Rodrigo Roger Ronald Ross Russell Ryan Sam Samantha Samuel Sandra Sara Sarah Scott Sean Sebastian Sergey Sergio Simon Sofia Sophia Sophie Stefan Stephanie Stephen Steve Steven Susan Ted Thomas Tim Timothy Tobias Todd Tom Tony Travis Tyler Victor Vincent Vladimir Walter William Zach Zoe`.split(
    " ",
  ),
);

/** Nor is any of these, as Apple and Medium are. */
const BRANDS = new Set(
  `adobe airbnb android angular atlassian behance bitbucket bluesky bootstrap chromium codepen dribbble dropbox drupal facebook figma firefox flickr github gitlab gmail google instagram invision jira joomla laravel linkedin linux mastercard mastodon microsoft mozilla netflix netscape npm paypal pinterest reddit shopify skype snapchat soundcloud spotify tiktok trello tumblr twitter ubuntu vimeo whatsapp wikipedia wordpress yahoo youtube`.split(
    " ",
  ),
);

const FULL_NAME = /^(\p{Lu}\p{Ll}+)(?: \p{Lu}\.)? \p{Lu}[\p{L}'’-]+(?: Jr\.)?$/u;

/** As in a list of authors, with an address or a handle in brackets. */
const SIGNED_NAME = /^(?:\p{Lu}[\p{L}'’.-]* ){2,4}(?:[(<]\S*@\S+[)>] ?)+$/u;

/** What Javadoc gives as a page's description. */
const PACKAGE_NOTE = /^\w+: (?:package|module): \S+/;

/** `StringUtils` and `GitHub`, but not `SignUp`. */
const JOINED_WORDS = /^[A-Z]+[a-z\d]+(?:[A-Z][a-z\d]*)+(?<!In|Up|Out|Off)$/;

/** `user7`, `OR7429`, `#3d9970`, or one letter of an index. */
const CODE = /^(?:[a-z]{3,}\d+|#?[A-Z]+-?\d{3,}|#[\da-f]{3,8}|[A-Z])$/;

export const isLikelyName = (text: string): boolean =>
  text.length < 150 &&
  ([JOINED_WORDS, CODE, SIGNED_NAME, PACKAGE_NOTE].some((pattern) => pattern.test(text)) ||
    BRANDS.has(text.replace(/ [\d.]+$/, "").toLowerCase()) ||
    GIVEN_NAMES.has(FULL_NAME.exec(text)?.[1] ?? ""));
