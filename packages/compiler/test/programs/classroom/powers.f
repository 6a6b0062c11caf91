C     EVERY KIND OF POWER
      DO 10 I=1,7
      J=I-4
      X=FLOATF(J)*.5
      K1=J**2
      K2=J**3
      K3=2**J
      K4=J**J
      K5=J**7
      K6=-J**2
      K7=I**0
      A=X**2
      B=X**3
      C=X**J
      D=2.**X
      E=X**2.
      F=10.**J
      G=X**7
   10 WRITE OUTPUT TAPE 6,100,K1,K2,K3,K4,K5,K6,K7,A,B,C,D,E,F,G
      CALL EXIT
  100 FORMAT(7I6,7F10.3)
      END
