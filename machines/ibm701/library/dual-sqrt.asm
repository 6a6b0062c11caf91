; Dual, region 81F (36 half words): the square root, by Newton's iteration from above.

        SCOPE DUAL
        EVEN
.SQRT:  TR0 .DONE          ; [0]
        TR+ *+3
        -RSUB .FR
.NEGATIVE: STOP *+1        ; [3] goes on with the magnitude
        -STORE .FR
        RADD .E1           ; half the exponent, rounded up
        ADDAB .EX
        ARIGHT 29
        ALEFT 28
        SUB .E25
        STORE .E
        RADD .EX
        ALEFT 8
        TR0 *+5
        -RADD .FR          ; an odd exponent costs the fraction a power of ten
        LRIGHT 35
        -DIV .TEN
        -STOREMQ .FR
        -RADD .GUESS
.NEWTON: -STORE .FY
        -RADD .FR
        LRIGHT 1
        -DIV .FY
        -STOREMQ .X
        -RSUB .FY
        ARIGHT 1
        -ADD .X            ; the correction, which is negative until the root is reached
        TR+ *+4
        TR0 *+3
        -ADD .FY
        TR .NEWTON
        -RADD .FY
        TR .NORMAL

.E25:   HALF 25*1024
.GUESS: FULL 0o377777777777

        INCLUDE DUAL-ARITHMETIC
