// The library, in FORTRAN. Each series is a Taylor series, cut off at the precision of the machine that it is for.

/** The greatest real of 709 FORTRAN, at which its overflow test fires. */
export const GREATEST_709 = 1.7014118e38;

function real(value: number): string {
  const [digits, exponent] = value.toExponential(16).split("e");
  return `${digits.replace(/0+$/, "")}E${exponent}`;
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** Horner's form in Z, with the terms that matter while Z is at most `largest`. */
function series(coefficient: (power: number) => number, largest: number, precision: number): string {
  let terms = 1;
  while (Math.abs(coefficient(terms)) * largest ** terms > 2 ** -(precision + 1)) terms++;
  let text = real(coefficient(terms - 1));
  for (let power = terms - 2; power >= 0; power--) {
    text = `(${text})*Z${coefficient(power) < 0 ? "" : "+"}${real(coefficient(power))}`;
  }
  return `(${text})`;
}

/** Lays statements, written one to a line with any number first, on cards. */
function cards(text: string): string {
  return text.replace(/^ *(\d*) *(\S.*)$/gm, (_, label: string, statement: string) =>
    (statement.match(/.{1,66}/g) ?? [])
      .map((part, at) => `${at ? "     1" : `${label.padStart(5)} `}${part}`)
      .join("\n"),
  );
}

/** `precision` is in bits; `greatest` is the machine's greatest real. */
export function librarySource(precision: number, greatest: number): string {
  const alternating = (n: number): number => (n % 2 ? -1 : 1);
  const sine = series((n) => alternating(n) / factorial(2 * n + 1), (Math.PI / 2) ** 2, precision);
  const exponential = series((n) => 1 / factorial(n + 1), 0.35, precision);
  const logarithm = series((n) => 2 / (2 * n + 1), 0.1716 ** 2, precision);
  const arctangent = series((n) => alternating(n) / (2 * n + 1), 0.268 ** 2, precision);
  const big = Math.min(GREATEST_709, greatest * 0.999);
  const newton = "ROOT=.5*(Y/ROOT+ROOT)\n".repeat(Math.ceil(Math.log2(precision / 7.5)));
  return cards(`
    FUNCTION ROOT(X)
    ROOT=X
    IF (X) 90,90,10
 10 Y=X
    S=1.
 20 IF (Y-1.) 40,30,30
 30 Y=Y*.00390625
    S=S*16.
    GO TO 20
 40 IF (Y-.00390625) 45,50,50
 45 Y=Y*256.
    S=S*.0625
    GO TO 40
 50 IF (Y-.25) 55,60,60
 55 Y=Y*4.
    S=S*.5
    GO TO 50
 60 IF (Y-.5) 65,70,70
 65 ROOT=.83462*Y+.29508
    GO TO 80
 70 ROOT=.59016*Y+.41731
 80 ${newton}
    ROOT=ROOT*S
 90 RETURN
    END

    FUNCTION EXP(X)
    IF (ABSF(X)-${real(Math.log(greatest) - 0.01)}) 20,20,10
 10 EXP=0.
    IF (X) 90,90,15
 15 EXP=${real(greatest * 0.99)}
    GO TO 90
 20 N=X*${real(Math.LOG2E)}+SIGNF(.5,X)
    Y=N
    Z=(X-Y*.693359375)+Y*2.1219444005469058E-4
    EXP=${exponential}*Z+1.
    Y=2.
    IF (N) 30,90,40
 30 Y=.5
    N=-N
 40 IF (N-8) 60,50,50
 50 EXP=EXP*((Y**2)**2)**2
    N=N-8
    GO TO 40
 60 IF (N) 90,90,70
 70 EXP=EXP*Y
    N=N-1
    GO TO 60
 90 RETURN
    END

    FUNCTION ALOG(X)
    ALOG=0.
    Y=ABSF(X)
    IF (Y) 90,90,10
 10 IF (Y-16.) 30,30,20
 20 Y=Y*.00390625
    ALOG=ALOG+8.
    GO TO 10
 30 IF (Y-.0625) 35,40,40
 35 Y=Y*256.
    ALOG=ALOG-8.
    GO TO 30
 40 IF (Y-1.4142136) 50,50,45
 45 Y=Y*.5
    ALOG=ALOG+1.
    GO TO 40
 50 IF (Y-.7071067) 55,60,60
 55 Y=Y+Y
    ALOG=ALOG-1.
    GO TO 50
 60 Y=(Y-1.)/(Y+1.)
    Z=Y*Y
    ALOG=${logarithm}*Y+ALOG*${real(Math.LN2)}
 90 RETURN
    END

    FUNCTION FLOG(X)
    FLOG=0.
    IF (X-1.) 10,20,10
 10 FLOG=LOGF(X)
    RETURN
 20 FLOG=-FLOG
    END

    FUNCTION SIN(X)
    SIN=WAVE(ABSF(X),0.)
    IF (X) 10,20,90
 10 SIN=-SIN
    RETURN
 20 SIN=X
 90 RETURN
    END

    FUNCTION COS(X)
    COS=-WAVE(ABSF(X),.5)
    END

    FUNCTION WAVE(X,SHIFT)
    Y=X
 10 IF (Y-400000.) 30,30,20
 20 Y=ABSF(MODF(Y,${real(2 * Math.PI)}))
    GO TO 10
 30 N=Y*${real(1 / Math.PI)}+(.5-SHIFT)
    Z=FLOATF(N)+SHIFT
    Y=(Y-Z*3.140625)-Z*9.6765358979323846E-4
    Z=Y*Y
    WAVE=${sine}*Y
    IF (XMODF(N,2)) 90,90,40
 40 WAVE=-WAVE
 90 RETURN
    END

    FUNCTION ATAN(X)
    Y=ABSF(X)
    ATAN=0.
    IF (Y-1.) 20,20,10
 10 Y=1./Y
 20 IF (Y-.2679) 40,40,30
 30 Y=(Y*${real(Math.sqrt(3))}-1.)/(Y+${real(Math.sqrt(3))})
    ATAN=${real(Math.PI / 6)}
 40 Z=Y*Y
    ATAN=${arctangent}*Y+ATAN
    IF (ABSF(X)-1.) 60,60,50
 50 ATAN=${real(Math.PI / 2)}-ATAN
 60 IF (X) 70,90,90
 70 ATAN=-ATAN
 90 RETURN
    END

    FUNCTION TANH(X)
    TANH=1.
    Z=ABSF(X)
    IF (Z-20.) 10,40,40
 10 Z=Z+Z
    IF (Z-.35) 20,20,30
 20 Z=${exponential}*Z
    TANH=Z/(Z+2.)
    GO TO 40
 30 TANH=1.-2./(EXPF(Z)+1.)
 40 IF (X) 50,90,90
 50 TANH=-TANH
 90 RETURN
    END

    FUNCTION WHOLE(X)
    IF (ABSF(X)-131071.) 10,10,20
 10 WHOLE=XFIXF(X)
    GO TO 90
 20 WHOLE=X
    IF (ABSF(X)-${real(2 ** precision)}) 30,90,90
 30 WHOLE=0.
    S=${real(65536 ** (Math.ceil(precision / 16) - 1))}
 40 WHOLE=FLOATF(XFIXF((X-WHOLE)/S))*S+WHOLE
    S=S/65536.
    IF (S-.5) 90,90,40
 90 RETURN
    END

    FUNCTION IPOWER(I,N)
    IPOWER=0
    IF (I) 10,90,10
 10 IF (N) 20,30,30
 20 IF (XABSF(I)-1) 30,30,25
 25 IPOWER=-IPOWER
    RETURN
 30 IPOWER=1
    J=I
    M=XABSF(N)
 40 K=M/2
    IF (M-K-K) 60,60,50
 50 IPOWER=IPOWER*J
 60 J=J*J
    M=K
    IF (M) 90,90,40
 90 RETURN
    END

    FUNCTION POWER(X,N)
    POWER=0.
    IF (X) 10,90,10
 10 POWER=1.
    Y=X
    M=XABSF(N)
 20 K=M/2
    IF (M-K-K) 40,40,30
 30 POWER=POWER*Y
 40 M=K
    IF (M) 60,60,50
 50 Y=Y*Y
    GO TO 20
 60 IF (N) 70,90,90
 70 POWER=1./POWER
 90 RETURN
    END

    FUNCTION RAISE(X,Y)
    RAISE=0.
    IF (X) 10,90,10
 10 RAISE=EXPF(Y*LOGF(X))
 90 RETURN
    END

    FUNCTION SUM(X,Y,KOVER)
    SUM=.5*X+.5*Y
    IF (ABSF(SUM)-${real(big / 2)}) 10,10,20
 10 SUM=X+Y
    RETURN
 20 SUM=SIGNF(${real(big)},SUM)
    KOVER=1
    END

    FUNCTION TIMES(X,Y,KOVER)
    IF (ABSF(X)-1.) 20,20,10
 10 IF (ABSF(Y)-${real(big)}/ABSF(X)) 20,20,30
 20 TIMES=X*Y
    RETURN
 30 TIMES=SIGNF(${real(big)},X)*SIGNF(1.,Y)
    KOVER=1
    END

    FUNCTION OVER(X,Y,KOVER)
    IF (ABSF(Y)-1.) 10,20,20
 10 IF (ABSF(X)-${real(big)}*ABSF(Y)) 20,20,30
 20 OVER=X/Y
    RETURN
 30 OVER=SIGNF(${real(big)},X)*SIGNF(1.,Y)
    KOVER=1
    END
`);
}

/** The routines above that guard against overflow; they set their last argument. */
export const GUARDS = { add: "SUM", multiply: "TIMES", divide: "OVER" } as const;

export const FUNCTIONS = {
  sqrt: "ROOT",
  exp: "EXP",
  log: "ALOG",
  sin: "SIN",
  cos: "COS",
  atan: "ATAN",
  tanh: "TANH",
  truncate: "WHOLE",
} as const;
