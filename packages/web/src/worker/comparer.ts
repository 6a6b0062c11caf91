import { type Block, type CompareRequest, type Comparison, compare, present, render } from "@bigiron/compare";
import { examples } from "@bigiron/compiler";
import type { Host } from "@bigiron/host";
import type { Example } from "@bigiron/plugin";
import type { Exhibit } from "../index.js";

/** Makes comparisons for the page. Each public method is a request that the page can make. */
export class Comparer {
  #doing = "";

  constructor(private readonly host: Host) {}

  examples(): readonly Example[] {
    return examples;
  }

  doing(): string {
    return this.#doing;
  }

  async compare(
    request: CompareRequest,
    exhibits: readonly Exhibit[],
  ): Promise<{ comparison: Comparison; blocks: Block[] }> {
    for (const { module } of exhibits) if (module) await this.host.use(module);
    const onProgress = (doing: string): void => {
      this.#doing = doing;
    };
    const comparison = await compare(this.host, request, { machines: exhibits.map(({ id }) => id), onProgress });
    return { comparison, blocks: await present(comparison) };
  }

  render(comparison: Comparison, format: "html" | "csv"): Promise<string> {
    return render(comparison, format);
  }
}
