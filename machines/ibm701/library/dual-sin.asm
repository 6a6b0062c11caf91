; Dual, region 86F (108 half words): cosine and sine. The argument is n + y quarter turns, and an odd polynomial with
; the manual's coefficients gives the sine of y quarter turns.

        SCOPE DUAL
        EVEN
.COS:   RADD .ONE          ; [0] a quarter turn ahead
        TR .CIRCLE
.TURNS: HALF 0
.BEHIND: RADD .TWO         ; the sine of a negative angle is half a turn on
        TR .CIRCLE

.SIN:   RADD .E            ; [5]
        ADD .E4
        TR+ *+2
        TR .DONE           ; below 1e-4 the sine is the angle
        -RADD .FR
        TR+ *+2
        TR .BEHIND
        RADD .ZERO
.CIRCLE: STORE .TURNS
        RADD .E
        SUB .E10
        TR+ .TOOWIDE
        RADD .ZERO
        -ADDAB .FR
        LRIGHT 35
        -MPYR .QUARTERS
        -STORE .FR
        LRIGHT 35
        RADD *
        TR .SCALE
        -STOREMQ .X
        ALEFT 18
        ADD .TURNS
        STORE .TURNS
        ALEFT 18
        TR0 *+5
        -RADD .WHOLE       ; an odd quarter runs backward
        -SUB .X
        -STORE .X
        TR *+4
        RADD .E
        TR+ *+2
        TR .SERIES         ; a small y keeps its digits and its exponent
        -RADD .X
        -STORE .FR
        RADD .ZERO
        STORE .E
.SERIES: -LOADMQ .X
        -MPYR .X
        -STORE .X
        -LOADMQ .SIN9
        -MPYR .X
        -ADD .SIN7
        LRIGHT 35
        -MPYR .X
        -ADD .SIN5
        LRIGHT 35
        -MPYR .X
        -ADD .SIN3
        LRIGHT 35
        -MPYR .X
        -ADD .SIN1
        LRIGHT 35
        RADD .TURNS        ; the second half turn is negative
        ALEFT 17
        ARIGHT 36
        TR0 *+3
        RSUB .ONE
        LRIGHT 0
        -MPY .FR
        LLEFT 1
        TR .NORMAL

.QUARTERS: FRACTION .63661977236758  ; 2/pi
.WHOLE: FULL 0o377777777777
.SIN1:  FRACTION .785398159235       ; each coefficient is halved
.SIN3:  FRACTION -.32298185553
.SIN5:  FRACTION .03984483964
.SIN7:  FRACTION -.002336882785
.SIN9:  FRACTION .000075742095

        INCLUDE DUAL-SCALE
        ORG .COS+105
.TOOWIDE: STOP .REPORT     ; [105] the angle is 1e9 or more; the AMQ is kept

        INCLUDE DUAL-ARITHMETIC
