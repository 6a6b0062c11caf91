; Dual, region 85F (95 half words): the exponential. The argument over ln 10 is I + r, with r from 0 to 1, and ten to
; the r is the square of a polynomial with the manual's coefficients.

        SCOPE DUAL
        EVEN
.EXP:   -LOADMQ .FR        ; [0]
        RADD *
        TR .POWER
        LLEFT 2
        TR .NORMAL

; Takes a fraction in MQ with its exponent in .E. Leaves a quarter of the answer's fraction in the accumulator and MQ.

.POWER: ADD .TWO
        STOREA .POWERED
        RADD .E
        SUB .E4
        TR+ .FAR
        -MPYR .LOG10E
        LRIGHT 35
        RADD *
        TR .SCALE
        -STORE .FY
        -STOREMQ .X
        -RADD .POWERS+4
        ARIGHT 1           ; I is at most 50; .NORMAL makes the exact test
        -SUBAB .FY
        TR+ *+4
.FAR:   LLEFT 0            ; the argument's sign
        TR+ .OVER
        TR .UNDER
        -RADD .X
        TR+ .UPWARD
        TR0 .UPWARD
        -ADD .NEARLY
        -STORE .X
        -RADD .FY
        TR *+3
.UPWARD: -RADD .FY
        -ADD .POWERS
        ALEFT 28
        STORE .E
        -LOADMQ .EXP7
        -MPYR .X
        -ADD .EXP6
        LRIGHT 35
        -MPYR .X
        -ADD .EXP5
        LRIGHT 35
        -MPYR .X
        -ADD .EXP4
        LRIGHT 35
        -MPYR .X
        -ADD .EXP3
        LRIGHT 35
        -MPYR .X
        -ADD .EXP2
        LRIGHT 35
        -MPYR .X
        -ADD .EXP1
        LRIGHT 35
        -MPYR .X
        -ADD .EXP0
        -STORE .X
        -LOADMQ .X
        -MPY .X
.POWERED: TR 0

.LOG10E: FRACTION .43429448190325
.NEARLY: FULL 0o377777777777
.EXP0:  FRACTION .15811388300842     ; each coefficient is divided by twice the root of ten
.EXP1:  FRACTION .18203537129765
.EXP2:  FRACTION .10478695350470
.EXP3:  FRACTION .04022315593035
.EXP4:  FRACTION .01153468235552
.EXP5:  FRACTION .00275452091058
.EXP6:  FRACTION .00040396799942
.EXP7:  FRACTION .00014746375401

        INCLUDE DUAL-SCALE
        INCLUDE DUAL-ARITHMETIC
