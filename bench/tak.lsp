       TAPE    SYSTMP,B3
       TAPE    SYSTAP,A4
       TAPE    SYSPOT,A3
       TAPE    SYSPPT,A2
       TEST    TAKEUCHI AND FIBONACCI, INTERPRETED
DEFINE ((
 (TAK (LAMBDA (X Y Z)
   (COND ((LESSP Y X) (TAK (TAK (SUB1 X) Y Z)
                           (TAK (SUB1 Y) Z X)
                           (TAK (SUB1 Z) X Y)))
         (T Z))))
 (FIB (LAMBDA (N)
   (COND ((LESSP N 2) N)
         (T (PLUS (FIB (SUB1 N)) (FIB (DIFFERENCE N 2)))))))
))
TAK (18 12 6)
FIB (21)
STOP)))   )))   )))   )))
       FIN      END OF LISP RUN
