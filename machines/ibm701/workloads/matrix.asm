; C = A B, 12 by 12. A row is 24 half words.
START:  RADD ZERO
        -STORE SUM
TERM:   RADD *
        TR DUAL
GETA:   -RADD A
GETB:   -MPY B
        -ADD SUM
        -STORE SUM
        +TR *+1
        RSUB GETA          ; along a row of A and down a column of B
        ADD TWO
        STOREA GETA
        RSUB GETB
        ADD ROW
        STOREA GETB
        SUB PASTB
        TR+ *+2
        TR TERM

        -LOADMQ SUM
PUT:    -STOREMQ C
        ADD SECOND         ; the top of the next column
        STOREA GETB
        SUB PASTTOP
        TR0 NEWROW
        RSUB GETA
        SUB ROW
        STOREA GETA
NEXT:   RSUB PUT
        ADD TWO
        STOREA PUT
        SUB PASTC
        TR+ DONE
        TR START
NEWROW: RADD FIRST
        STOREA GETB
        TR NEXT
DONE:   STOP DONE

ZERO:   HALF 0
TWO:    HALF 2
ROW:    HALF 24
FIRST:  HALF B
SECOND: HALF B+2
PASTTOP: HALF B+24
PASTB:  MPY B+288
PASTC:  STOREMQ C+288
SUM:    WORDS 1
A:      WORDS 144
B:      WORDS 144
C:      WORDS 144
        INCLUDE DUAL-ARITHMETIC
