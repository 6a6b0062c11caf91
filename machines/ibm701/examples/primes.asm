; Prints the primes below 200, eight to a line. The 701 has no decimal output: each digit is a hole that the program
; puts into the right row and column of a card image. Only the left 36 columns are used, four to a number.

START:  -RADD TWO
        -STORE NUMBER
TRY:    -RADD TWO
DIVIDE: -STORE DIVISOR
        -RADD NUMBER
        LRIGHT 35          ; an integer dividend belongs in MQ
        -DIV DIVISOR
        -STOREMQ QUOTIENT
        -STORE REST
        -RADD QUOTIENT
        -SUB DIVISOR
        TR+ *+2
        TR PRIME           ; past the square root
        -RADD REST
        TR0 NEXT
        -RADD DIVISOR
        -ADD ONE
        TR DIVIDE

PRIME:  -RADD FIELD
        -STORE COLUMN
        -LOADMQ NUMBER
DIGIT:  -RADD ZERO
        -DIV TEN           ; the remainder is the last digit
        ALEFT 20           ; four half words to a row, counted in the address bits
        SUB ROW0           ; negative, but STORE A takes only the magnitude
        STOREA *+2
        STOREA *+3
        -RADD 0
        -ADD COLUMN
        -STORE 0
        -RADD COLUMN
        ALEFT 1
        -STORE COLUMN
        -STOREMQ QUOTIENT
        -RADD QUOTIENT
        TR0 *+2
        TR DIGIT
        -RADD FIELD
        ARIGHT 4
        -STORE FIELD
        TR0 FLUSH

NEXT:   -RADD NUMBER
        -ADD ONE
        -STORE NUMBER
        -SUB LIMIT
        TR0 *+2
        TR TRY
        RADD *             ; a call: the subroutine adds 2 to this order to find its way back
        TR PRINT
DONE:   STOP DONE
FLUSH:  RADD *
        TR PRINT
        TR NEXT

PRINT:  ADD TWO+1
        STOREA BACK
        WRITE 512
        RADD FIRST
ROW:    STOREA *+2
        STOREA *+3
        -COPY 0
        RADD ZERO
        -STORE 0           ; clears the image for the next line
        RSUB ROW+2
        SUB LAST
        TR+ *+4
        RSUB ROW+2
        ADD TWO+1
        TR ROW
        -RADD LEFTMOST
        -STORE FIELD
BACK:   TR 0

FIRST:  HALF LINE
LAST:   COPY LINE+46
ROW0:   HALF LINE+36
ZERO:   FULL 0
ONE:    FULL 1
TWO:    FULL 2             ; its right half is a half word with 2 in the address
TEN:    FULL 10
LIMIT:  FULL 200
LEFTMOST: FULL 0x10000000  ; the bit for column 8
FIELD:  FULL 0x10000000
NUMBER: WORDS 1
DIVISOR: WORDS 1
QUOTIENT: WORDS 1
REST:   WORDS 1
COLUMN: WORDS 1
LINE:   WORDS 24
