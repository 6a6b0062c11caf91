; A mixed loop of 18 orders over a table of 1,000 words, run 8,000 times: loads, stores, a sum, a product, a quotient,
; a shift, tests and two rewritten addresses. With K from 1,000 down to 1, each pass adds (3K divided by 7) + K/4,
; remainders dropped. That is 214,071 + 124,750, so RESULT receives 2,710,568,000.
START:  -RADD SIZE
        -STORE K
        RADD FIRST
INNER:  STOREA PUT
        STOREA GET
        -LOADMQ K
        -MPY THREE
        -DIV SEVEN
PUT:    -STOREMQ 0
        -RADD K
        ARIGHT 2
GET:    -ADD 0
        -ADD RESULT
        -STORE RESULT
        -RADD K
        -SUB ONE
        -STORE K
        TR0 OUTER
        RSUB PUT
        ADD TWO
        TR INNER
OUTER:  RADD PASSES
        SUB ONE+1
        STORE PASSES
        TR0 DONE
        TR START
DONE:   STOP DONE

PASSES: HALF 8000
TWO:    HALF 2
FIRST:  HALF TABLE
ONE:    FULL 1
THREE:  FULL 3
SEVEN:  FULL 7
SIZE:   FULL 1000
K:      WORDS 1
RESULT: WORDS 1
TABLE:  WORDS 1000
