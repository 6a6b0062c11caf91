; Dual, region 84F (49 half words): the hyperbolic arctangent, as half the logarithm of (1 - a)/(1 + a).

        SCOPE DUAL
        EVEN
.ATANH: RADD .E            ; [0]
        TR0 *+2
        TR+ .NOTBELOWONE
        ADD .E4
        TR+ *+2
        TR .DONE           ; below 1e-4 the answer is the argument
        -LOADMQ .FR
        RADD *
        TR .SCALE
        STORE .E
        STOREMQ .EX        ; keeps the sign
        -STOREMQ .FR
        RADD .HALF
        -SUBAB .FR
        ADD .HALF
        LRIGHT 35
.TENFOLD: -STOREMQ .FY     ; 1 - a, brought up to a tenth or more
        -RSUB .LEAST
        -ADD .FY
        TR+ *+6
        RADD .E
        SUB .E1
        STORE .E
        -MPY .TEN
        TR .TENFOLD
        RADD .HALF
        -ADDAB .FR
        ADD .HALF
        ARIGHT 1
        -STORE .X
        -RADD .FY
        ARIGHT 1
        -DIV .X
        RADD *
        TR .LN
        LRIGHT 3
        RADD .EX
        LRIGHT 0
        RADD .ZERO
        LLEFT 2
        TR .SPLIT

        ORG .ATANH+45
.NOTBELOWONE: STOP .REPORT ; [45] the AMQ is kept

        INCLUDE DUAL-LOG
        INCLUDE DUAL-SCALE
