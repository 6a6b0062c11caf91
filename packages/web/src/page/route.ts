// The page's addresses. All are after the "#", so any web host serves them and no program is sent to it.
export type Section = "console" | "about" | "instructions";

export type Route =
  | { readonly kind: "hall" }
  | { readonly kind: "compare" }
  | { readonly kind: "link"; readonly link: string }
  | { readonly kind: "room"; readonly machine: string; readonly section: Section; readonly program?: string };

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function readRoute(hash: string): Route {
  const [kind, ...rest] = hash.replace(/^#\/?/, "").split("/");
  if (kind === "compare") return { kind };
  if (kind === "link") return { kind, link: rest.join("/") };
  const [machine, section, program] = rest.map(decoded);
  if (kind !== "machine" || !machine) return { kind: "hall" };
  return {
    kind: "room",
    machine,
    section: section === "about" || section === "instructions" ? section : "console",
    program,
  };
}

export function roomAddress(machine: string, section: Section = "console", program?: string): string {
  return `#/machine/${machine}/${section}${program ? `/${encodeURIComponent(program)}` : ""}`;
}
