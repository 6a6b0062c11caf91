; The sum of 100 products.
START:  RADD *
        TR DUAL
GETX:   -RADD X
GETY:   -MPY Y
        -ADD RESULT
        -STORE RESULT
        +TR *+1
        RSUB GETY          ; machine orders step the addresses
        ADD TWO
        STOREA GETY
        SUB APART
        STOREA GETX
        SUB PAST
        TR+ DONE
        TR START
DONE:   STOP DONE

TWO:    HALF 2
APART:  HALF Y-X
PAST:   MPY X+200
RESULT: FLOAT 0
X:      WORDS 100
Y:      WORDS 100
        INCLUDE DUAL-ARITHMETIC
