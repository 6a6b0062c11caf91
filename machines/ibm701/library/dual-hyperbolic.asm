; Dual, region 87F (48 half words): the hyperbolic cosine and sine. If e to the magnitude is f times ten to the E, they
; are (f +- .01/f * ten to the 2 - 2E)/2 times ten to the E.

        SCOPE DUAL
        EVEN
.COSH:  RADD .ZERO         ; [0]
        -ADDAB .FR
        -STORE .FR
        RADD .KADD
        TR .HYPERBOLIC
.KADD:  -ADD .X
.KSUB:  -SUB .X
.KEPT:  HALF 0
.TWENTIETH: FRACTION .05

        ORG .COSH+11
.SINH:  RADD .E            ; [11]
        ADD .E4
        TR+ *+2
        TR .DONE           ; below 1e-4 the answer is the argument
        RADD .KSUB
.HYPERBOLIC: STORE .COMBINE
        -LOADMQ .FR
        RADD .ZERO
        LRIGHT 0
        RADD *
        TR .POWER
        LLEFT 1
        -STORE .FY         ; f/2
        RADD .E
        STORE .KEPT
        RADD .E1
        SUB .E
        ALEFT 1
        STORE .E
        -LOADMQ .TWENTIETH
        -MPY .TWENTIETH
        -DIV .FY
        RADD *
        TR .SCALE
        -STOREMQ .X
        RADD .KEPT
        STORE .E
        -RADD .FY
.COMBINE: NOOP
        -LOADMQ .FR
        LLEFT 0
        TR .NORMAL

        INCLUDE DUAL-EXP
