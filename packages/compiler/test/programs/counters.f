C     COUNTING IN REALS THAT ARE EXACT IN BINARY
      DIMENSION N(5)
      DO 5 I=1,5
    5 N(I)=0
      H=.25
      XMAX=12.
      X=0.
   10 X=X+H
      N(1)=N(1)+1
      IF (X-XMAX) 10,20,20
   20 Y=1.
   21 Y=Y+1.
      N(2)=N(2)+1
      IF (Y-150.) 21,30,22
   22 N(2)=-1
   30 Z=3.
   31 Z=Z-.125
      N(3)=N(3)+1
      IF (Z) 40,31,31
   40 DO 42 I=1,20
      W=FLOATF(I)*1.5
      IF (W*W-144.) 42,41,42
   41 N(4)=I
   42 CONTINUE
C     A SMALL NUMBER GETS NO ALLOWANCE
      E=1.
   50 E=E*.5
      N(5)=N(5)+1
      IF (E-1.E-6) 60,60,50
   60 WRITE OUTPUT TAPE 6,1,N
      CALL EXIT
    1 FORMAT(1H ,5I6)
      END
