; Dual II, the floating-decimal interpreter of Los Alamos, at the addresses that its manual gives.
; The original code is lost. This is written anew, to the manual's entries, stops, cells and region sizes.
; It fills 3026-4095, and leaves the including program's location as it was.

        SCOPE DUAL
.CALLER: EQU *

        ORG 3822           ; 72F and 71F
        INCLUDE DUAL-ARITHMETIC
        ORG 3536           ; 75F
        INCLUDE DUAL-PRINT
        ORG 3508           ; 74F
        INCLUDE DUAL-CONVERT
        ORG 3472           ; 81F
        INCLUDE DUAL-SQRT
        ORG 3364           ; 86F
        INCLUDE DUAL-SIN
        ORG 3268           ; 85F, whose spare room takes the logarithm's constants
        INCLUDE DUAL-EXP
        INCLUDE DUAL-LOG-CONSTANTS
        ORG 3204           ; 82F
        INCLUDE DUAL-LOG
        ORG 3124           ; 83F
        INCLUDE DUAL-ATAN
        ORG 3074           ; 84F
        INCLUDE DUAL-ATANH
        ORG 3026           ; 87F
        INCLUDE DUAL-HYPERBOLIC

        ORG .CALLER
