; 1,000 at 6 per cent, year by year until it has doubled. The multiplication has a plus sign, which makes it a
; breakpoint: while sense switch 1 is up, Dual prints its location, the order and the result.
; Change DUAL to DUAL-TRACE and put switch 2 down to see every order.

        INCLUDE DUAL

        ORG 300
START:  RADD *
        TR DUAL
YEAR:   -RADD SUM
        +MPY RATE
        -STORE SUM
        -SUB GOAL
        +TR + DONE         ; out to machine orders, if it is taken
        -TR YEAR
DONE:   STOP DONE

SUM:    FLOAT 1000
RATE:   FLOAT 1.06
GOAL:   DUAL 54.20000000   ; 2,000 in Dual's written form
