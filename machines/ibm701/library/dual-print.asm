; Dual, region 75F (286 half words): printing, and the breakpoint line. The calling sequence, in machine orders, is
;
;         RADD *
;         -TR DUAL.PRINT     ; minus for floating numbers, plus for fixed
;         (n) FIRST          ; n numbers to a line, up to 6
;         STOP LAST+2
;
; A line is six fields of twelve columns, built up as a card image and then sent with 24 COPY orders.

        SCOPE DUAL
        EVEN
.PRINT: ADD .ONE           ; [0]
        STOREA .GETKIND
        ADD .ONE
        STOREA .GETFIRST
        ADD .ONE
        STOREA .GETLAST
        ADD .ONE
        STOREA .PRINTED
.GETLAST: RADD 0
        STOREA .LAST
.GETFIRST: RADD 0
        STOREA .WORD
        ARIGHT 12
        STORE .PERLINE
.LINE:  RADD .PERLINE
        STORE .COUNT
.WORD:  -LOADMQ 0
.GETKIND: RADD 0
        TR+ *+4
        RADD *
        TR .FLOATING
        TR *+3
        RADD *
        TR .FIXED
        RADD .WORD
        SUB .TWO
        STORE .WORD
        RADD .COUNT
        SUB .ONE
        STORE .COUNT
        TR0 *+2
        TR+ .WORD
        RADD *
        TR .SEND
        RADD .LAST
        ADD .WORD
        TR0 *+2
        TR+ .LINE
.PRINTED: TR 0

; The breakpoint line. .DESCRIBE makes its three fields: the location, the order and the AMQ.

.BREAKPOINT: RADD *
        TR .DESCRIBE
        RADD *
        TR .SEND
        TR .NEXT
.DESCRIBE: ADD .TWO
        STOREA .DESCRIBED
        LOADMQ .COUNTER
        RADD *
        TR .ASPLACE
        LOADMQ .ORDER
        RADD *
        TR .ASORDER
        RADD .DESCRIBED
        STOREA .FIELDED
        RADD .EX
        ARIGHT 28
        -LOADMQ .FR
        TR .APART
.DESCRIBED: TR 0

; Each of these makes the next field from MQ. Its digits are those of the whole number .X * .FY + .NUMBER.

.ASPLACE: ADD .TWO
        STOREA .FIELDED
        -RADD .PLACEPICTURE
        TR *+4
.ASORDER: ADD .TWO
        STOREA .FIELDED
        -RADD .ORDERPICTURE
        -STORE .PICTURE
        STOREMQ .SIGN
        -RADD .POWERS+8
        -STORE .FY
        RADD .ZERO
        LLEFT 5
        -STORE .X
        RADD .ZERO
        LLEFT 12
        TR .JOIN
.FIXED: ADD .TWO
        STOREA .FIELDED
        RADD .ZERO
        -STORE .X
        -RADD .FIXEDPICTURE
        -STORE .PICTURE
        -RADD .POWERS+20
        TR .DECIMAL
.FLOATING: ADD .TWO
        STOREA .FIELDED
        RADD .ZERO
        LLEFT 7
.APART: -STORE .X
        -RADD .FLOATPICTURE
        -STORE .PICTURE
        -RADD .POWERS+16
.DECIMAL: -STORE .FY
        STOREMQ .SIGN
        -MPYR .FY
        -STORE .NUMBER
        -RSUB .FY
        -ADDAB .NUMBER
        TR0 *+2            ; a fraction never rounds up to one
        TR *+2
        -SUB .POWERS
        -ADD .FY
.JOIN:  -STORE .NUMBER
        -LOADMQ .X
        -MPY .FY
        -STOREMQ .X
        RADD .ZERO
        -ADDAB .X
        -ADDAB .NUMBER
        -STORE .NUMBER

; A picture has two bits for each column, from the right: 0 blank, 1 digit, 2 point, 3 sign. A minus picture leaves
; the field open for another.

.FIELD: -RADD .START
        -STORE .BIT
.COLUMN: -RADD .PICTURE
        TR0 .CLOSE
        LRIGHT 2
        -STORE .PICTURE
        RADD .ZERO
        LRIGHT 0
        LLEFT 2
        TR0 .LEFTWARD
        -SUB .POWERS
        TR0 .DIGIT
        -SUB .POWERS
        TR0 .POINT
        RADD .SIGN
        TR+ .LEFTWARD
        RADD .TWO
        TR .HOLES
.POINT: RADD .KPOINT
        TR .HOLES
.DIGIT: -RADD .NUMBER
        LRIGHT 35
        -DIV .TEN
        -STOREMQ .NUMBER
        ALEFT 18
        ADD .THREE
.HOLES: LRIGHT 22          ; four bits name each row: 1 for row 12, 2 for 11, 3 for 0, and on to 12 for 9
        ALEFT 18
        STORE .EY
        RADD .ZERO
        LLEFT 4
        ALEFT 20
        SUB .SIDE
        STOREA *+2
        STOREA .PUNCH
        -LOADMQ 0
        -STOREMQ .X
        -RADD .BIT
        TR0 .SIGNBIT
        -ADDAB .X
        LLEFT 0
.PUNCH: -STORE 0
        RADD .EY
        TR0 .LEFTWARD
        TR .HOLES
.SIGNBIT: RSUB .ZERO       ; a word's first column is its sign
        TR .PUNCH
.LEFTWARD: -RADD .BIT
        ALEFT 1
        -STORE .BIT
        TR .COLUMN
.CLOSE: TR+ *+2
        TR .FIELDED
        -RADD .START
        ARIGHT 12
        -STORE .START
        TR0 *+2
.FIELDED: TR 0
        RADD .KSIDE
        ADD .TWO
.NEWSIDE: STORE .SIDE
        -RADD .KSTART
        -STORE .START
        TR .FIELDED

; Prints the image and clears it.

.SEND:  ADD .TWO
        STOREA .FIELDED
        WRITE 512
        SENSE 514          ; the control panel spaces the six fields out
        RADD .KCOPY
.ROW:   STORE *+2
        STOREA *+3
        -COPY 0
        RADD .ZERO
        -STORE 0
        RADD .ROW+2
        SUB .KLASTCOPY
        TR0 *+4
        RADD .ROW+2
        SUB .TWO
        TR .ROW
        RADD .KSIDE
        TR .NEWSIDE

.LAST:  LOADMQ 0
.PERLINE: HALF 0
.COUNT: HALF 0
.SIGN:  HALF 0
.THREE: HALF 3
.KPOINT: HALF 1+16*11+256*6
.SIDE:  HALF .IMAGE+48
.KSIDE: HALF .IMAGE+48
.KCOPY: -COPY .IMAGE
.KLASTCOPY: -COPY .IMAGE+46
.NUMBER: WORDS 1
.PICTURE: WORDS 1
.BIT:   WORDS 1
.START: FULL 0x1000000     ; the bit of the field's last column
.KSTART: FULL 0x1000000
.FLOATPICTURE: FULL 0xD65555  ; -dd.dddddddd
.FIXEDPICTURE: FULL 0xE55555  ; -.dddddddddd
.ORDERPICTURE: FULL 0xD45500  ; -dd dddd
.PLACEPICTURE: FULL 0xD54000  ; -dddd
.IMAGE: WORDS 24

        INCLUDE DUAL-ARITHMETIC
        PATCH .REPORT
        TR .BREAKPOINT
