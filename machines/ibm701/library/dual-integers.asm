; Conversions between Dual numbers and half-word integers, for compiled programs. They are no part of the original.

        SCOPE DUAL

; A function. An interpreted RADD has brought it the word whose left half is the integer.

.REAL:  -LOADMQ .FR
        RADD .EX
        ARIGHT 28
        LLEFT 10
        TR0 .NOUGHT+1      ; which keeps the sign
        LRIGHT 35
        RADD .E6
.DIGITS: STORE .E          ; multiply by ten until it has six digits
        -STOREMQ .FY
        RADD .ZERO
        -ADDAB .FY
        -SUB .POWERS+10
        TR+ *+5
        -MPY .TEN
        RADD .E
        SUB .E1
        TR .DIGITS
        -LOADMQ .ZERO
        -RADD .FY
        -DIV .POWERS+12
        TR .SMALL
.E6:    HALF 6*1024

; A subroutine, called with machine orders. It leaves the whole part of the AMQ in the left half of the accumulator.
; Most whole numbers are inexact in Dual, so it first adds one part in 2^24, lest 3 become 2.

.INTEGER: ADD .TWO
        STOREA .TRUNCATED
        RSUB .E50
        ADDAB .EX
        STORE .E
        SUB .E11
        TR+ .HUGE
        -RADD .FR
        ARIGHT 24
        -ADD .FR
        LRIGHT 36
        RADD *
        TR .SCALE
        LLEFT 1
        ALEFT 18
.TRUNCATED: TR 0
.HUGE:  RADD .ZERO         ; none of its low digits is significant
        TR .TRUNCATED

        INCLUDE DUAL-SCALE
        INCLUDE DUAL-ARITHMETIC
