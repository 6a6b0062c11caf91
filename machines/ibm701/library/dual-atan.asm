; Dual, region 83F (80 half words): the arctangent. An argument above 1 is inverted, and one above 2 - root 3 is
; turned back by pi/6, to make z. The manual's rational function of z is rearranged as a quadratic in u = c + z*z/2,
; divided by u. Angles are halved until the end.

        SCOPE DUAL
        EVEN
.ATAN:  RADD .E            ; [0]
        TR0 .MIDDLE
        TR+ .STEEP
        -LOADMQ .FR        ; a small z keeps its digits and its exponent
        -STOREMQ .X
        RADD *
        TR .SCALE
        -STORE .BASE
        TR .RATIO

.STEEP: RADD .E1
        SUB .E
        STORE .E
        -RADD .EIGHT
        ARIGHT 4
        -DIV .FR
        RADD *
        TR .SCALE
        STORE .E
        -RSUB .PI4
        TR *+3
.MIDDLE: -RADD .FR
        LRIGHT 36
        -STORE .BASE
        -STOREMQ .X        ; half of a tangent up to 1
        -RSUB .TAN15
        -ADDAB .X
        TR+ *+4
        -ADD .TAN15
        LRIGHT 34
        TR .REDUCED
        -RADD .BASE
        -ADD .PI12
        -STORE .BASE
        -MPYR .TAN30
        -STORE .FY
        RADD .HALF
        -ADDAB .FY
        -STORE .FY
        -RSUB .TAN30
        ARIGHT 1
        -ADDAB .X
        -DIV .FY
.REDUCED: -STOREMQ .X

.RATIO: -STOREMQ .FY
        -MPY .FY
        ARIGHT 1
        -ADD .ATANC
        -STORE .FY
        -LOADMQ .FY
        -MPYR .ATAN2
        -ADD .ATAN1
        LRIGHT 35
        -MPY .FY
        -ADD .ATAN0
        -DIV .FY
        -MPYR .X
        -ADD .BASE
        ALEFT 1
        -LOADMQ .FR
        LLEFT 0
        TR .NORMAL

.BASE:  WORDS 1
.PI4:   FRACTION .78539816339745
.PI12:  FRACTION .26179938779915
.TAN15: FRACTION .13397459621556     ; halved
.TAN30: FRACTION .57735026918963
.ATANC: FRACTION .7030487
.ATAN2: FRACTION -.05211385333333    ; -1/3 + .4c
.ATAN1: FRACTION .33892758700931     ; 1/2 + c/3 - .8c*c
.ATAN0: FRACTION .13900045437476     ; .4c*c*c

        INCLUDE DUAL-SCALE
        INCLUDE DUAL-ARITHMETIC
