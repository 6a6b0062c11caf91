; Prints one line. The printer takes a line as the image of a card: 24 words, two to a row, row 9 first.
; With no index registers, the loop steps the address of its own COPY order.

START:  WRITE 512          ; select the printer
LOOP:   -COPY LINE         ; waits until the printer wants this word
        R ADD LOOP
        SUB TWO            ; the order is negative, so subtracting raises its address
        STORE LOOP
        SUB PAST
        TR 0 DONE
        TR LOOP
DONE:   STOP DONE

TWO:    HALF 2
PAST:   -COPY LINE+48
LINE:   IMAGE "HELLO FROM THE IBM 701"
