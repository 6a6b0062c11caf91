; A polynomial of degree 10 at 50 points. A loop would have to leave the interpreter, and so store and reload the
; running value, at every term; written out, it stays in the AMQ.
START:  -LOADMQ X
        -STOREMQ POINT
        RADD *
        TR DUAL
        -RADD COEF
        -MPY POINT
        -ADD COEF+2
        -MPY POINT
        -ADD COEF+4
        -MPY POINT
        -ADD COEF+6
        -MPY POINT
        -ADD COEF+8
        -MPY POINT
        -ADD COEF+10
        -MPY POINT
        -ADD COEF+12
        -MPY POINT
        -ADD COEF+14
        -MPY POINT
        -ADD COEF+16
        -MPY POINT
        -ADD COEF+18
        -MPY POINT
        -ADD COEF+20
PUT:    -STORE Y
        +TR *+1
        RSUB PUT
        ADD TWO
        STOREA PUT
        SUB APART
        STOREA START
        SUB PAST
        TR+ DONE
        TR START
DONE:   STOP DONE

TWO:    HALF 2
APART:  HALF Y-X
PAST:   STORE X+100
POINT:  WORDS 1
COEF:   WORDS 11
X:      WORDS 50
Y:      WORDS 50
        INCLUDE DUAL-ARITHMETIC
