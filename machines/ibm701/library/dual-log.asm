; Dual, region 82F (64 half words): the natural logarithm of the magnitude. The fraction is doubled K times to make x,
; from 1/2 to 1, and z is (x - r)/(x + r), where r is the root of 1/2. The manual's rational function of z is
; rearranged as a quadratic in u = c - z*z/2, divided by u.

        SCOPE DUAL
        EVEN
.LOG:   TR0 .NOLOG         ; [0]
        -LOADMQ .FR
        RADD *
        TR .LN
        TR .SPLIT
.NOLOG: -RSUB .EIGHT       ; the logarithm of zero overflows downward
        -STORE .FR
        TR .OVER

; Takes a fraction of .05 or more in MQ with its exponent in .E. Leaves the answer as .SPLIT takes it.

.LN:    ADD .TWO
        STOREA .LNDONE
        -RADD .LN2
        ARIGHT 1
        -STORE .X          ; a quarter of the fraction's logarithm gathers here
.DOUBLE: -RADD .X
        -SUB .LN2
        -STORE .X
        RADD .ZERO
        LLEFT 1
        TR0 .DOUBLE
        LRIGHT 2
        -STOREMQ .FR       ; x/2
        -RADD .ROOT2
        -ADDAB .FR
        -STORE .FY
        -RSUB .ROOT2
        -ADDAB .FR
        -DIV .FY
        -STOREMQ .FR       ; z
        -MPY .FR
        ARIGHT 1
        -SUB .LOGC
        -STORE .FY         ; -u
        -LOADMQ .FY
        -MPYR .LOG2
        -SUB .LOG1
        LRIGHT 35
        -MPY .FY
        -ADD .LOG0
        -DIV .FY
        -MPYR .FR
        -SUB .X
        -STORE .X          ; negated
        RADD .E
        LRIGHT 63
        -MPY .LN10
        TR0 .NEARONE
        LRIGHT 5           ; work in 128ths, and give a tenth of the answer
        -STOREMQ .FY
        RADD .E1
        STORE .E
        -RSUB .X
        ARIGHT 5
        -ADD .FY
        LRIGHT 35
        -MPY .EIGHT
        LRIGHT 31
.LNDONE: TR 0
.NEARONE: STORE .E
        -STOREMQ .FY
        -RADD .FY
        -SUB .X
        LRIGHT 33
        TR .LNDONE

        INCLUDE DUAL-LOG-CONSTANTS
        INCLUDE DUAL-ARITHMETIC
