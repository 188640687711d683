/** An opened file's name is its title. Only these endings are cut from it, so that "RIP v2.10" keeps its number. */
const KNOWN_ENDINGS =
  /(\.(waylay|json|txt|csv|tsv|dat|edges|edgelist|gml|graphml|gexf|xml|dot|gv|net|mtx|gr|mmd|md|ya?ml|conf|topo|graph|gns3|zip|gz|bz2))+$/i;

function hyphenated(words: string): string {
  return words
    .replace(/(?<!\d)\.|\.(?!\d)|['’]/g, (mark) => (mark === "." ? " " : ""))
    .replace(/[^\p{L}\p{M}\p{N}.]+/gu, "-")
    .slice(0, 60)
    .replace(/^-|[-.]$/g, "");
}

/** Such as "RIP-v2.10-sweep.csv". */
export function fileName(title: string | undefined, subject: string, ending: string): string {
  const stem = hyphenated((title ?? "").replace(KNOWN_ENDINGS, "")) || "network";
  return `${stem}${subject && `-${hyphenated(subject)}`}${ending}`;
}
