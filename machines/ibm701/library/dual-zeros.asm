; Patches that give compiled programs the zeros of a binary machine. They are no part of the original.

        INCLUDE DUAL-ARITHMETIC
        SCOPE DUAL

; Most whole numbers are inexact in Dual, so 2*2-4 would leave a trace. A sum below one part in 2^23 of its operands
; becomes zero, with the sign that the AMQ had.

.CANCEL: RADD .ZERO
        -ADDAB .FY
        ARIGHT 23
        -SUBAB .FR
        TR+ *+3
        RADD .ZERO
        TR .MOVED
        -RADD .FR
        TR0 .SETEX
        -RSUB .LEAST       ; .FY has the operand, unless the AMQ changed places with it to be shifted
        -ADDAB .FY
        TR+ .OPERAND
        RADD .ZERO
        ADDAB .EY
        SUBAB .EX
        TR+ .EXCHANGED
.OPERAND: -RSUB .FY
        TR *+2
.EXCHANGED: -RADD .FY
        ARIGHT 37
        TR .NOUGHT+1

        PATCH .SHRUNK
        TR .CANCEL
        PATCH .VANISH      ; any other zero keeps its sign
        TR0 .SETEX
        PATCH .UNDER       ; an underflow gives zero without stopping
        NOOP
