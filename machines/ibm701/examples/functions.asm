; Prints x, its square root, logarithm, exponential, sine and arctangent, for x from 1 to 10.
; A Dual number is printed as its power of ten plus 50, then its fraction: 51.14142136 is 1.4142136.

        INCLUDE DUAL

START:  RADD *
        TR DUAL            ; the orders that follow are interpreted in floating point
        -RADD X
        -ADD STEP
        -STORE X
        -STORE A DUAL.SQRT ; an interpreted STORE A applies a function
        -STORE X+2
        -RADD X
        -STORE A DUAL.LOG
        -STORE X+4
        -RADD X
        -STORE A DUAL.EXP
        -STORE X+6
        -RADD X
        -STORE A DUAL.SIN
        -STORE X+8
        -RADD X
        -STORE A DUAL.ATAN
        -STORE X+10
        +TR PRINT          ; a plus transfer goes back to machine orders

PRINT:  RADD *
        -TR DUAL.PRINT     ; minus asks for floating numbers
        (6) X              ; six to a line, from X
        STOP X+12          ; and this far
        RADD LEFT          ; counting is quicker, and exact, in machine orders
        SUB ONE
        STORE LEFT
        TR 0 DONE
        TR START
DONE:   STOP DONE

LEFT:   HALF 10
ONE:    HALF 1
STEP:   FLOAT 1
X:      WORDS 6
