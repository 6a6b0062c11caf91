C     NESTED STATEMENT FUNCTIONS
      SQRF(X)=X*X
      HYPF(A,B)=SQRTF(SQRF(A)+SQRF(B))
      XHALFF(I)=I/2
      XRNDF(X)=X+SIGNF(.5,X)
      AVGF(I,J)=FLOATF(I+J)/2.
      POLYF(X)=C0+X*(C1+X*C2)
      GRIDF(X)=I+1
      C0=1.
      C1=-2.
      C2=1.
      DO 10 I=1,6
      X=FLOATF(I)*.75-3.
      A=HYPF(X,HYPF(3.,4.))
      J=XHALFF(I)+XHALFF(I*3)*XRNDF(X)
      B=AVGF(I,-3)
      C=POLYF(X)-POLYF(POLYF(X))
      D=SQRF(SQRF(X)-1.)
      K=IFACT(I)/IFACT(I/2)/IFACT(I-I/2)
      L=I*IFACT(I)/4*3
   10 WRITE OUTPUT TAPE 6,100,X,A,J,B,C,D,K,L
      CALL EXIT
  100 FORMAT(2F8.3,I5,3F11.3,2I6)
      END
      FUNCTION IFACT(N)
      IFACT=1
      IF (N) 20,20,5
    5 DO 10 I=1,N
   10 IFACT=IFACT*I
   20 RETURN
      END
