/** The analytical control unit. Its registers are split where storage is, after bit 17, so each part is a small integer. */
export class Processor {
  /** The half-word address of the next order. */
  counter = 0;
  /** 0 or `SIGN`. */
  acSign = 0;
  /** Q, P and bits 1-17. */
  acHigh = 0;
  acLow = 0;
  /** The sign and bits 1-17. */
  mqHigh = 0;
  mqLow = 0;
  overflow = 0;
  /** How many more orders take the short time that follows a multiply or divide. */
  hurried = 0;
  // These begin as fractions so that V8 keeps them as doubles. Otherwise the object changes shape when one passes 2^31,
  // and the instruction loop is left in slower code for the rest of the run.
  instructions = 0.5;
  microseconds = 0.5;

  constructor() {
    this.instructions = this.microseconds = 0;
  }
}

/** The operator's panel. */
export class Panel {
  /** Switch 1 and light 1 are the lowest bit. */
  switches = 0;
  lights = 0;
  divideCheck = 0;
  copyCheck = 0;
  tapeCheck = 0;
  addressKeys = 0;
  instructionKeys = 0;
  mqKeys = 0;
  /** The address of the unit whose load button has been pressed and not yet obeyed, or 0. */
  loading = 0;
}
