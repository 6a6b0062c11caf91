; Dual, region 73F: tracing, at 52-209. It includes DUAL. Once an interpreted order has been obeyed, switch 2 down
; traces interpreted orders and switch 3 down traces machine orders, at locations above DUAL.THRESHOLD.
; Machine orders are obeyed one at a time at .EXECUTE, between a restoring and a saving of the registers.

        INCLUDE DUAL
        SCOPE DUAL
.TRACED: EQU *

        PATCH .NEXT
        TR .TRACE
        PATCH .OUT
        TR+ .NATIVE

        ORG 52
.TRACE: SENSE 70           ; after each interpreted order but a transfer that is taken
        TR .UNTRACED
        RADD .THRESHOLD
        SUB .COUNTER
        TR+ .UNTRACED
        RADD *
        TR .DESCRIBE
        RADD .ORDER
        STOREA *+1
        -LOADMQ 0
        RADD *
        TR .FLOATING
        RADD *
        TR .SEND
.UNTRACED: RADD .COUNTER
        TR .NEXT+1
.PLUSSTOP: STOP .FOLLOW    ; [16] a traced plus STOP

.FOLLOW: RADD .TRACEORDER  ; Dual's own two entries are not traced
        STOREA .TRACECOUNTER
        RADD .TRACECOUNTER
        SUB .KDUAL
        TR0 .RELEASE
        ADD .KPRINT
        TR0 .RELEASE
        TR .TRACECOUNTER
.ONWARD: ADD .STEP
        STOREA .TRACECOUNTER
.TRACECOUNTER: RADD 0      ; [27] the current order's address
        STORE .TRACEORDER
        STORE .EXECUTE
        SENSE 71
        TR .RELEASE
        RADD .ZERO
        ADDAB .TRACEORDER
        SUB .E4
        TR+ *+4
        RADD .TRACEORDER
        TR+ .PLUSSTOP
        TR .MINUSSTOP
        SUB .OPS4
        TR+ *+4
        RADD .KTAKEN       ; codes 1-4: a transfer that is taken comes back here
        STOREA .EXECUTE
        TR .RESTORE
        SUB .OPS19
        TR+ *+2
        TR .RESTORE
        SUB .OPS4          ; codes 24 and up
        ADD .E4
        TR+ .AFTERWRITE
        TR .RELEASE
.MINUSSTOP: STOP .FOLLOW   ; [51] a traced minus STOP

.AFTERWRITE: SUB .OPS4     ; READ, READ B, WRITE and COPY cannot wait for the printer
        TR+ *+2
        TR .RESTORE
.RELEASE: RADD .TRACECOUNTER  ; goes on at full speed
        SUB .OPS9
        STORE .EXECUTE
.RESTORE: RADD .ONE
        ALEFT 17
        -RADD .OVERBITS
        -LOADMQ .SAVEDAC
        LLEFT 35
.LIGHT: NOOP               ; the overflow indicator is on now; this is a TR OV if it should not be
        -LOADMQ .SAVEDMQ
.EXECUTE: NOOP
        TR .INORDER
        -STOREMQ .SAVEDMQ  ; a skip
        LOADMQ .TWO
        TR .SAVE
.KTAKEN: HALF .TAKEN
.STEP:  HALF 0
.TRACEORDER: HALF 0        ; [72] the current order

.NATIVE: STOREA .GO        ; a plus transfer out of the interpreter
        SENSE 71
        TR .GO
        STORE .TRACEORDER
.TAKEN: -STOREMQ .SAVEDMQ
        LOADMQ .ZERO
        TR .SAVE
.INORDER: -STOREMQ .SAVEDMQ
        LOADMQ .ONE
.SAVE:  STOREMQ .STEP
        -STORE .SAVEDAC
        ARIGHT 35
        -STORE .OVERBITS
        RADD .KNOOP
        TROV *+2
        RADD .KTROV
        STORE .LIGHT
        RADD .STEP
        TR0 .FOLLOW
        RADD .THRESHOLD
        SUB .TRACECOUNTER
        TR+ .SHOWN
        RADD .KTROV        ; the location is minus if overflow is on
        SUB .LIGHT
        LOADMQ .TRACECOUNTER
        LRIGHT 0
        RADD *
        TR .ASPLACE
        LOADMQ .TRACEORDER
        RADD *
        TR .ASORDER
        RADD .ZERO         ; Q and P make one digit, at the end of the third field
        -ADDAB .OVERBITS
        -STORE .NUMBER
        -RSUB .POWERS
        -STORE .PICTURE
        RADD .KSHOWAC
        STOREA .FIELDED
        TR .FIELD
.SHOWAC: LOADMQ .SAVEDAC
        RADD *
        TR .ASORDER
        -LOADMQ .SAVEDAC
        RADD *
        TR .FIXED
        -LOADMQ .SAVEDMQ
        RADD *
        TR .FIXED
        RADD .LAST         ; a LOAD MQ with the order's sign and address
        LOADMQ .TRACEORDER
        LLEFT 0
        STORE *+3
        RADD .TRACEORDER
        STOREA *+1
        NOOP
        RADD *
        TR .FIXED
        RADD *
        TR .SEND
.SHOWN: RADD .TRACECOUNTER
        TR .ONWARD

.KDUAL: RADD DUAL
.KPRINT: HALF DUAL-.PRINT
.KSHOWAC: HALF .SHOWAC
.KNOOP: NOOP
.KTROV: TROV .LIGHT+1
.OPS4:  HALF 4*4096
.OPS9:  HALF 9*4096
.OPS19: HALF 19*4096
.SAVEDAC: WORDS 1
.SAVEDMQ: WORDS 1
.OVERBITS: WORDS 1

        ORG .TRACED
