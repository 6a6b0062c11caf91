C     A TABLE OF THE LIBRARY FUNCTIONS
      WRITE OUTPUT TAPE 6,100
      DO 10 I=15,375,15
      ID=I-15
      X=FLOATF(ID)*.017453293
      S=SINF(X)
      C=COSF(X)
      A=ATANF(X)
      T=TANHF(X)
      Q=SQRTF(X)
      E=EXPF(-X)
      G=LOGF(X+1.)
   10 WRITE OUTPUT TAPE 6,101,ID,S,C,A,T,Q,E,G
      DO 20 I=1,10
      X=I*I
      Q=SQRTF(X)
      K=Q
      L=X**.5+.5
      Y=X**1.5
      G=LOGF(FLOATF(I))
      Z=2.**I
      M=Z
      N=10.**(I/2)
   20 WRITE OUTPUT TAPE 6,102,I,X,Q,K,L,Y,G,Z,M,N
      CALL EXIT
  100 FORMAT(4H1DEG,7(3X,7H-------))
  101 FORMAT(I4,7F10.5)
  102 FORMAT(I3,F6.0,F8.4,2I4,F10.3,F9.5,F8.1,2I7)
      END
