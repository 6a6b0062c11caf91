; Dual, region 74F (28 half words): between fixed and floating point. A fixed-point word goes into and out of the AMQ
; by RADD and STORE, which treat its first seven bits as an exponent. It stands for its fraction times ten to the reference exponent.

        SCOPE DUAL
        EVEN
.FLOAT: RSUB .E50          ; [0]
        ADDAB .REFERENCE
        STORE .E
        -LOADMQ .FR
        RADD .EX
        ARIGHT 28
        LLEFT 28
        TR .NORMAL

.FIX:   RADD .ZERO         ; [8]
        ADDAB .REFERENCE
        SUBAB .EX
        TR+ *+2
.TOOLARGE: STOP .DONE      ; [12] the AMQ is kept
        SUB .E11
        TR+ .NOUGHT
        ARIGHT 9
        ADD .KPOWERS
        STOREA *+3
        -RADD .FR
        LRIGHT 35
        -DIV 0
        TR .LOAD

.REFERENCE: HALF 50*1024   ; the reference exponent plus 50, in bits 1-7

        INCLUDE DUAL-ARITHMETIC
