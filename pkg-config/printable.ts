// Users' text with nothing left in it that a terminal would obey.

/** Controls, line separators, and the marks that reorder what is shown. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One line, with whatever a terminal would obey written as an escape such as `\u001b`. */
export const printable = (text: string) => text.replace(UNSAFE, escaped);

/** The same for a document, which keeps its line ends and tabs. */
export const printableDocument = (text: string) => text.replace(UNSAFE, (c) => ("\n\t".includes(c) ? c : escaped(c)));
