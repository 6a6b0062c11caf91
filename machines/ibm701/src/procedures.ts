import type { OperatorStep, Procedure, SoftwareFile, Stack } from "@bigiron/plugin";

function file(folder: string, name: string, sha256: string): SoftwareFile {
  return { name, sha256, origin: `github.com/rsanchovilla/SimH_cpanel, simh-master/I701/sw/${folder}` };
}

function load(...from: Stack[]): OperatorStep[] {
  return [{ attach: "reader", from }, { boot: "reader" }];
}

function blank(...units: string[]): OperatorStep[] {
  return units.map((attach) => ({ attach, from: [] }));
}

const speedEx: Procedure = {
  name: "speedex",
  title: "SpeedEx, North American Aviation's assembler of 1953: assembles the job, then loads and runs what it punched",
  provenance: "Original, transcribed from its listing by Roberto Sancho; the loader card and printer panel are modern",
  files: [
    file("NAA_Assembler", "SelfLoading.dck", "928940637c51d21c300167bdb2f5187423f296164269c217fae1fe626aa34fc9"),
    file("NAA_Assembler", "SpeedEx_part1.dck", "ab8a8ec6e44b50af047e37df24c23e1060eef219356e7f5b9db0c8497613e320"),
    file("NAA_Assembler", "SpeedEx_part2.dck", "da957d75ea6cc4fc0c37d396395ad4ce0aedf59ce46ed05e70348b9236d53762"),
  ],
  job: "SpeedEx cards, in any order, each with its location in columns 10-14",
  limit: 200_000_000,
  steps: [
    ...blank("tape256", "punch"),
    { deposit: "PANEL", value: 1 },
    ...load(
      { file: "SelfLoading.dck" },
      { file: "SpeedEx_part1.dck" },
      // The assembler wants its cards as they came from a sorter, last first, and none without a location.
      { job: { drop: "^.{0,9}$|^.{9} {1,5}$|^.{9} {5}|^;", sort: { from: 10, to: 14, descending: true } } },
      { file: "SpeedEx_part2.dck" },
    ),
    { run: { at: [307] } },
    { deposit: "PANEL", value: 0 },
    ...load({ file: "SelfLoading.dck" }, { unit: "punch" }),
    { run: {} },
  ],
};

const pact: Procedure = {
  name: "pact",
  title: "PACT I (a modern rewrite): compiles the job, then loads and runs what it punched",
  provenance: "A modern rewrite, made by Roberto Sancho in 2025 from descriptions of the 1955 compiler, which is lost",
  files: [
    file("PACT/Prod", "mtpact.tap", "447cd38ac4426ef0da03fc0e4b369029d066cf38464dae5686fd7a20a8675456"),
    file("PACT/Prod", "pact_load_card.crd", "e43f7999c7d9b6a8567f2b9735425cc616d942b7d5258076c959518629070e1a"),
    file("PACT/Prod", "rewind_all_card.crd", "6375f6178c4210be7f09ee718e83a98dc2bbdc325c37ed9c8f43fa188b700989"),
  ],
  job: "PACT I code cards, then variable cards, each group ending with + in column 80; lines that begin with ; are left out",
  configuration: { equalDivisor: "spill" },
  limit: 500_000_000,
  steps: [
    { attach: "tape256", from: [{ file: "mtpact.tap" }] },
    ...blank("tape257", "tape258", "tape259", "punch"),
    ...load({ file: "pact_load_card.crd" }, { job: { drop: "^;" } }),
    { run: { at: [249] } },
    { deposit: "PANEL", value: 2 },
    ...load({ file: "rewind_all_card.crd" }, { unit: "punch" }),
    { run: {} },
  ],
};

export const procedures: readonly Procedure[] = [speedEx, pact];
