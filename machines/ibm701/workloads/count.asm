; Counts the letter E, whose code is 21, in 120 words of six characters. The first bit of a word is its sign, which no
; shift moves, so the first character is E if the word is plus and its next five bits are 21.
START:  -LOADMQ TEXT
        RADD FIVE
        STORE LEFT
        RADD ZERO
        LLEFT 5
        -SUB LETTER
        TR0 FOUND
        RADD ZERO
        LRIGHT 0           ; makes MQ plus
NEXT:   RADD LEFT
        TR0 WORD
        SUB ONE
        STORE LEFT
        RADD ZERO
        LLEFT 6
        -SUB LETTER
        TR0 FOUND
        TR NEXT
FOUND:  RADD RESULT+1      ; the right half of a full-word integer
        ADD ONE
        STORE RESULT+1
        TR NEXT

WORD:   RSUB START
        ADD TWO
        STOREA START
        SUB PAST
        TR+ DONE
        TR START
DONE:   STOP DONE

ZERO:   HALF 0
ONE:    HALF 1
TWO:    HALF 2
FIVE:   HALF 5
LEFT:   HALF 0
PAST:   LOADMQ TEXT+240
LETTER: FULL 21
RESULT: FULL 0
TEXT:   WORDS 120
