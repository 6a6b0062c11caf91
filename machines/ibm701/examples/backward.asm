; Copies each card in the reader to a record on tape 256, then reads the tape backward and prints the cards last first.
; On its way to the printer each card is parked on a drum. The machine sees columns 9-80.
; Try: --attach reader=cards.txt --attach tape256=scratch.tap

START:  READ 2048
        RADD FIRST
CARD:   STOREA *+1
        -COPY 0
        TR MORE            ; a word was copied
        TR REVERSE         ; one skip: end of file
        WRITE 256          ; two skips: end of record
        RADD *
        TR MOVE
        TR START
MORE:   RSUB CARD+1
        ADD TWO
        TR CARD

REVERSE: WRITE EF 256
RECORD: READ B 256         ; the words come last first, so they are stored downward
        RADD LAST
WORD:   STOREA *+1
        -COPY 0
        TR LESS
DONE:   STOP DONE          ; the load point
        WRITE 128
        SET DR 1000
        RADD *
        TR MOVE
        READ 128
        SET DR 1000
        RADD *
        TR MOVE
        WRITE 512
        RADD *
        TR MOVE
        TR RECORD
LESS:   RSUB WORD+1
        SUB TWO
        TR WORD

MOVE:   ADD TWO            ; copies 24 words, in whichever direction has been selected
        STOREA BACK
        RADD FIRST
NEXT:   STOREA *+1
        -COPY 0
        RSUB NEXT+1
        SUB FINAL
BACK:   TR + 0
        RSUB NEXT+1
        ADD TWO
        TR NEXT

TWO:    HALF 2
FIRST:  HALF BUFFER
LAST:   HALF BUFFER+46
FINAL:  COPY BUFFER+46
BUFFER: WORDS 24
