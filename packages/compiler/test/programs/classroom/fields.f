C     FIELDS THAT ROUND OR OVERFLOW
      DIMENSION A(10)
      A(1)=1.
      A(2)=10.
      A(3)=100.
      A(4)=.1
      A(5)=.5
      A(6)=-999.9996
      A(7)=12345.678
      A(8)=-.00004
      A(9)=9.99996
      A(10)=1000.
      DO 10 I=1,10
      X=A(I)
   10 WRITE OUTPUT TAPE 6,100,X,X,X,X,X,X,X,X,X
      DO 20 I=1,5
      K=(-10)**I
      X=10.**I
      Y=1./X
      Z=X*Y
   20 WRITE OUTPUT TAPE 6,101,K,K,K,X,Y,Z,X,Y,Z
      DO 30 I=1,8
      X=FLOATF(I)/8.
      Y=FLOATF(I)*2.5
   30 WRITE OUTPUT TAPE 6,102,X,X,X,Y,Y,X,Y
      CALL EXIT
  100 FORMAT(1H ,F6.3,F4.0,F5.4,E12.4,E9.3,E7.2,1PE11.3,-1PE12.4,F9.3)
  101 FORMAT(I3,I5,I8,3E12.4,1P3E12.4)
  102 FORMAT(F6.2,F6.1,F6.0,F6.0,F6.1,E10.2,E10.1)
      END
