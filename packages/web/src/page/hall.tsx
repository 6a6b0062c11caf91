import type { JSX } from "preact";
import type { Exhibit } from "../index.js";
import { counted, Lamp } from "../views/parts.js";
import { roomAddress } from "./route.js";

/** One lamp for each bit of the machine's word, spelling its name backwards, six bits to a letter. */
function Word({ name, wordBits }: Exhibit): JSX.Element {
  const lit = (bit: number): boolean =>
    ((name.charCodeAt(name.length - 1 - (Math.floor(bit / 6) % name.length)) >> (5 - (bit % 6))) & 1) === 1;
  return (
    <span class="word" style={{ "--across": Math.ceil(wordBits / 2) }} aria-hidden="true">
      {Array.from({ length: wordBits }, (_: unknown, bit: number) => (
        <Lamp key={bit} glow={lit(bit) ? 1 : 0} />
      ))}
    </span>
  );
}

function Exhibits({ exhibits }: { exhibits: readonly Exhibit[] }): JSX.Element {
  return (
    <ul class="exhibits">
      {exhibits.map((exhibit) => (
        <li key={exhibit.id}>
          <a href={roomAddress(exhibit.id)}>
            <Word {...exhibit} />
            <span class="year">{exhibit.year}</span>
            <h3>{exhibit.name}</h3>
            <p>{exhibit.summary}</p>
            <span class="quiet">
              {counted(exhibit.words, "word")} of {exhibit.wordBits} bits
            </span>
          </a>
        </li>
      ))}
    </ul>
  );
}

export function Hall({ exhibits }: { exhibits: readonly Exhibit[] }): JSX.Element {
  const wings = [
    { title: "Guest machines", held: exhibits.filter(({ module }) => module) },
    { title: "Choose a machine", held: exhibits.filter(({ module, designStudy }) => !module && !designStudy) },
    { title: "Designed, but never built", held: exhibits.filter(({ module, designStudy }) => !module && designStudy) },
  ];
  return (
    <div class="hall">
      <h1>The machine room</h1>
      <p class="lead">
        The great computers of 1952–62, in working order. Run a program and watch the lamps; stop it, look inside, and
        run it backwards. Or <a href="#/compare">set the machines side by side</a>.
      </p>
      {wings
        .filter(({ held }) => held.length)
        .map(({ title, held }) => (
          <section key={title}>
            <h2>{title}</h2>
            <Exhibits exhibits={held} />
          </section>
        ))}
    </div>
  );
}
