; Straight insertion of 100 integers. The word before DATA is zero, and ends every search.
START:  -LOADMQ DATA+2
        -STOREMQ KEY
        RSUB START
STEP:   STOREA MOVE
        SUB TWO
        STOREA GET
GET:    -LOADMQ 0
        -STOREMQ ITEM
        -RADD KEY
        -SUB ITEM
        TR+ PLACE
MOVE:   -STOREMQ 0
        RSUB GET
        TR STEP

PLACE:  RADD MOVE
        STOREA *+2
        -LOADMQ KEY
        -STOREMQ 0
        RSUB START
        ADD TWO
        STOREA START
        SUB PAST
        TR+ DONE
        TR START
DONE:   STOP DONE

TWO:    HALF 2
PAST:   LOADMQ DATA+200
KEY:    WORDS 1
ITEM:   WORDS 1
        FULL 0
DATA:   WORDS 100
