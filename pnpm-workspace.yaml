packages:
  - shared/*
  - machines/*
  - packages/*
# Tests of any package may import any other; scripts/check-imports.mjs holds the rules for source.
publicHoistPattern:
  - "@bigiron/*"
