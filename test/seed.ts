import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.BIGIRON_SEED ?? 7030) });
