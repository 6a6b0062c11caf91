; Dual: a subroutine of the functions. It multiplies the fraction in MQ by ten to the power .E, which is at most 10,
; and leaves the whole part in the accumulator and the rest in MQ, both with the sign.

        SCOPE DUAL
.SCALE: ADD .TWO
        STOREA .SCALED
        RADD .E
        TR+ .UP
        ADD .E11
        TR+ .DOWN
        LLEFT 72           ; nothing is left
        TR .SCALED
.DOWN:  ARIGHT 9
        SUB .KPOWERS
        STOREA *+3
        RADD .ZERO
        LLEFT 0
        -DIV 0
        ARIGHT 40
        TR .SCALED
.UP:    SUB .E11
        ARIGHT 9
        ADD .KPOWERS
        STOREA *+1
        -MPY 0
.SCALED: TR 0
