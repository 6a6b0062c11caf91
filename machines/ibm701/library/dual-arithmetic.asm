; Dual, regions 72F (transfers, 54 half words) and 71F (the interpreter, 220). Every other part needs these.
; A number in brackets is an offset that the manual fixes.
;
; The AMQ is .EX, a power of ten plus 50 in bits 1-7 of a half word whose sign means nothing, and .FR, a
; signed fraction of at least a tenth. .E is a working exponent: signed, without the 50, and also in bits 1-7.

        SCOPE DUAL
        EVEN

; ---- 72F

.E49:   HALF 49*1024
.E50:   HALF 50*1024
.PLUS:  SUB .E4            ; a plus order; 4 in bits 1-7 is also operation 1
        TR+ *+2
        STOP .JUMP         ; [4] a plus STOP
        RSUB .ORDER
        TR .DECODE

.TRPLUS: -RADD .FR
        TR+ .JUMP
        TR .NEXT
.TRZERO: -RADD .FR
        TR0 .JUMP
        TR .NEXT

.BREAK: SENSE 69           ; switch 1 down passes breakpoints by
.REPORT: NOOP              ; the print region puts a transfer here
        TR .NEXT

.GREATEST: RADD .E100      ; a store cannot round up past the greatest number, so it stores that
        -SUB .POWERS
        TR .SIGNED

.HALF:  HALF 65536
.X:     WORDS 1            ; for the functions' use
.POWERS: FULL 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000
.ZERO:  EQU .POWERS        ; as half words
.ONE:   EQU .POWERS+1
.TEN:   EQU .POWERS+2      ; as a full word
.E10:   HALF 10*1024
.THRESHOLD: RADD 0         ; [45] only orders above this address are traced

.RSUB:  -STOREMQ .FY
        -RSUB .FY
        LRIGHT 0
.LOAD:  LLEFT 7
        -STOREMQ .FR
        ALEFT 28
        STORE .EX
        TR .DONE

; ---- 71F. Each order's routine is entered with the operand in MQ.

DUAL:   TR .ENTER          ; [0]
.DONE:  RADD .ORDER        ; where a function returns when it has set the AMQ itself
        TR+ .BREAK
.NEXT:  RADD .COUNTER
        ADD .ONE
.GOTO:  STOREA .COUNTER
.COUNTER: RADD 0           ; [6] the current order's address; a transfer here obeys it again
        STORE .ORDER
        STOREA .GET
        TR+ .PLUS
.DECODE: ARIGHT 12
        SUB .KTABLE
.VIA:   STOREA .GO
.GET:   -LOADMQ 0
.GO:    TR 0

.ENTER: ADD .TWO
        TR .GOTO
.JUMP:  RADD .ORDER
.OUT:   TR+ .VIA           ; to machine orders
        TR .GOTO
.ADDAB: RADD .COUNTER      ; any plus word
        TR .SUBAB
.E99:   HALF 99*1024
.E100:  HALF 100*1024
.ORDER: HALF 0             ; [24] the current order
.EY:    HALF 0             ; the operand's exponent

.SUB:   -STOREMQ .FY
        -RSUB .FY
.SUBAB: LRIGHT 0           ; the table is left with a minus accumulator
.ADD:   LLEFT 7
        -STOREMQ .FY
        ALEFT 28
        STORE .EY
        RADD .ZERO
        ADDAB .EX
        SUBAB .EY
        TR+ .ALIGN
        STORE .E           ; the operand has the greater exponent, so the two change places
        RADD .EY
        STORE .EX
        -LOADMQ .FR
        -RADD .FY
        -STORE .FR
        RSUB .E
.ALIGN: TR0 .SUM           ; divide MQ by ten to the difference
        SUB .E11
        TR+ .DONE
        ARIGHT 9
        ADD .KPOWERS
        STOREA *+3
        RADD .ZERO
        LLEFT 0
        -DIV 0
.SUM:   -STOREMQ .FY
        -RADD .FR
        -ADD .FY
        -STORE .FR
        LRIGHT 35
        TR0 *+2
        TR .MOVED
        -RSUB .LEAST
        -ADDAB .FR
        TR+ .DONE
.SHRUNK: RADD .ZERO
.MOVED: -STORE .FY         ; the sum has left the normal range
        RSUB .E50
        ADDAB .EX
        STORE .E
        -RADD .FY
        TR .SPLIT

.FINISH: RADD .E49
        SUBAB .E
        TR+ .INRANGE
        RADD .E
        TR+ .OVER
.UNDER: STOP *+1           ; [75] exponent underflow: the result is zero
        RADD .ZERO
        -STORE .FR
.FAILED: STORE .EX
        TR .REPORT
.OVER:  STOP *+1           ; [80] exponent overflow: the fraction is kept
        RADD .E99
        TR .FAILED

; A function returns to .NORMAL with a fraction of any size below 4 in the accumulator and its exponent in .E.
; .SPLIT takes a whole part below 16 in the accumulator and the fraction in MQ.

.SPLIT: TR0 .SMALL
        LRIGHT 4           ; a tenth is a sixteenth times .8 times 2
        RADD .E
        ADD .E1
        STORE .E
        -MPY .EIGHT
        LLEFT 1
.NORMAL: LRIGHT 35
        TR .SPLIT
.SMALL: -STOREMQ .FR
        -RSUB .LEAST
        -ADDAB .FR
        TR+ .FINISH
        -RADD .FR
.VANISH: TR0 .NOUGHT
        RADD .E
        SUB .E1
        STORE .E
        -MPY .TEN
        TR .SMALL
.INRANGE: RADD .E
        ADD .E50
.SETEX: STORE .EX
        TR .DONE

.DIV:   LLEFT 7
        -STOREMQ .FY
        ALEFT 28
        STORE .EY
        -LOADMQ .FR
        RADD .ZERO
        LLEFT 31           ; a sixteenth of the dividend is less than any normal divisor
.DIVIDE: -DIV .FY          ; [114] divide check: the AMQ is kept
        RADD .ZERO
        SUBAB .EY
        TR0 .DONE
        ADDAB .EX
        STORE .E
        RADD .ZERO
        LLEFT 4
        TR .SPLIT
.E4:    HALF 4*1024

.MPY:   LLEFT 7
        ALEFT 28
        STORE .EY
        RSUB .E100
        ADDAB .EX
        ADDAB .EY
        STORE .E
        -MPY .FR
        TR .NORMAL

.FUNCTION: ALEFT 12        ; a function is entered with the fraction in the accumulator and the exponent in .E
        STOREA .CALL
        RSUB .E50
        ADDAB .EX
        STORE .E
        -RADD .FR
.CALL:  TR 0

.ABS:   RADD .ZERO         ; [140]
        -ADDAB .FR
        TR .SETFR
.NEGABS: RSUB .ZERO        ; [143]
        -SUBAB .FR
        TR .SETFR
.NEGATE: -RSUB .FR         ; [146]
.SETFR: -STORE .FR
        TR .DONE
.NOUGHT: RADD .ZERO
        -STORE .FR
        TR .SETEX

; After an order that Dual lacks, START obeys that order's location again.

.TABLE: STOP .JUMP         ; [152] a minus STOP
        TR .JUMP
        STOP .COUNTER
        TR .TRPLUS
        TR .TRZERO
        TR .SUB
        TR .RSUB
        TR .SUBAB
        TR .DONE
        TR .ADD
        TR .LOAD
        TR .ADDAB
        TR .STORE
        TR .FUNCTION
        TR .STORE
        TR .LOAD
        TR .MPY
        STOP .COUNTER
        TR .DIV
        HALF .COUNTER, .COUNTER, .COUNTER, .COUNTER, .COUNTER, .COUNTER, .COUNTER  ; [171] STOP, for codes 19-31
        HALF .COUNTER, .COUNTER, .COUNTER, .COUNTER, .COUNTER, .COUNTER

.STORE: ALEFT 12           ; brings the order's address back
        STOREA .PUT
        -LOADMQ .FR
        RADD .EX
        ARIGHT 28
        LLEFT 28
        ROUND
.PUT:   -STORE 0
        ALEFT 9
        TR0 *+2
        TR .DONE
        -RADD .FR          ; no fraction was stored: it is zero, or it rounded up to one
        TR0 .DONE
        RSUB .E99
        ADDAB .EX
        TR0 .GREATEST
        -ADD .CARRIED
.SIGNED: LLEFT 0
        TR .PUT

.EX:    HALF 0             ; [203]
.FY:    WORDS 1            ; the operand's fraction
.FR:    WORDS 1            ; [206]
.LEAST: FULL 26843545*128-1  ; just below a tenth cut to 28 bits
.EIGHT: FRACTION .8
.CARRIED: FULL 100*268435456+26843546  ; 100.1 in the written form
.E:     HALF 0
.TWO:   HALF 2
.E1:    HALF 1024
.E11:   HALF 11*1024
.KTABLE: HALF .TABLE
.KPOWERS: HALF .POWERS+22
