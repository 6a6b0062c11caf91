C     EVERY BUILT-IN FUNCTION
      DIMENSION A(12),K(10)
      DO 10 I=1,6
      X=FLOATF(7*I-24)/4.
      Y=FLOATF(5-2*I)*1.5
      M=11*I-40
      N=7-2*I
      A(1)=ABSF(X)
      A(2)=INTF(X)
      A(3)=MODF(X,Y)
      A(4)=MAX0F(M,N,1)
      A(5)=MAX1F(X,Y,-1.)
      A(6)=MIN0F(M,N)
      A(7)=MIN1F(X,Y)
      A(8)=FLOATF(M)
      A(9)=SIGNF(X,Y)
      A(10)=DIMF(X,Y)
      A(11)=X**N
      A(12)=ABSF(Y)**X
      K(1)=XABSF(M)
      K(2)=XINTF(X)
      K(3)=XMODF(M,N)
      K(4)=XMAX0F(M,N)
      K(5)=XMAX1F(X,Y)
      K(6)=XMIN0F(M,N,-2)
      K(7)=XMIN1F(X,Y)
      K(8)=XFIXF(Y)
      K(9)=XSIGNF(M,N)
      K(10)=XDIMF(M,N)
   10 WRITE OUTPUT TAPE 6,100,A,K
      CALL EXIT
  100 FORMAT(10F7.2,2E11.3/10I5)
      END
