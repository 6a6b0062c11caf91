; Counts the primes below 1,000. The half word at FLAGS+n is made non-zero when n is struck out.
START:  RADD FLAGS+2
        TR0 PRIME
NEXT:   RADD START
        ADD ONE
        STORE START
        SUB PAST
        TR0 DONE
        TR START

PRIME:  RADD RESULT+1      ; the right half of a full-word integer
        ADD ONE
        STORE RESULT+1
        RADD START
        SUB BASE
        STORE STRIDE
        SUB ROOT
        TR+ NEXT
        LOADMQ STRIDE
        MPY STRIDE
        LLEFT 17           ; the first multiple that is left is the square
        ADD FIRST
STRIKE: SUB BEYOND
        TR+ NEXT
        ADD BEYOND
        STORE *+1
        STORE 0            ; stores itself, which is not zero
        ADD STRIDE
        TR STRIKE
DONE:   STOP DONE

ONE:    HALF 1
ROOT:   HALF 32
STRIDE: HALF 0
BASE:   RADD FLAGS
PAST:   RADD FLAGS+1000
FIRST:  STORE FLAGS
BEYOND: STORE FLAGS+1000
RESULT: FULL 0
FLAGS:  HALVES 1000
