C     COUNTING IN REALS
      DIMENSION K(12)
      X=-100.
   10 I=X
      J=X/10.
      WRITE OUTPUT TAPE 6,100,X,I,J
      X=X+20.
      IF (X-40.) 10,10,20
   20 READ INPUT TAPE 5,101,A,B,H
      X=A
      N=0
   30 N=N+1
      WRITE OUTPUT TAPE 6,100,X,N
      X=X+H
      IF (X-B) 30,30,40
   40 READ INPUT TAPE 5,101,EN
      C=0.
      S=0.
   50 C=C+1.
      S=S+C
      IF (C-EN) 50,60,60
   60 I=S
      J=C
      WRITE OUTPUT TAPE 6,100,S,I,J
      DO 70 I=1,12
      X=I*I*I
      Y=MODF(X,4.)
      Z=INTF(X/3.)
      K(I)=X/FLOATF(I)
   70 WRITE OUTPUT TAPE 6,102,X,Y,Z,K(I)
      P=1.
      DO 80 I=1,16
      P=P*2.
      J=P
   80 WRITE OUTPUT TAPE 6,100,P,J
      CALL EXIT
  100 FORMAT(F10.2,2I7)
  101 FORMAT(3F6.2)
  102 FORMAT(3F9.1,I6)
      END
