C     MAKING CHANGE, AND SUMS OF POWERS
      DIMENSION KV(5),KN(5)
      READ INPUT TAPE 5,99,KV
    5 READ INPUT TAPE 5,100,P
      IF (P) 50,50,10
   10 K=P*100.+.5
      DO 20 I=1,5
      KN(I)=K/KV(I)
   20 K=K-KN(I)*KV(I)
      H=P*10.
      IH=H/60.
      AM=MODF(H,60.)
      FR=P-INTF(P)
      WRITE OUTPUT TAPE 6,101,P,KN,K,IH,AM,FR
      GO TO 5
   50 DO 60 I=1,12
      N=(I*(I+1))/2
      L=I*(I+1)/2
      M=I*(I+1)*(2*I+1)/6
      J=(-1)**I*I
      K=2**(I-1)
      X=(-1.)**I/FLOATF(I)
   60 WRITE OUTPUT TAPE 6,102,N,L,M,J,K,X
      CALL EXIT
   99 FORMAT(5I4)
  100 FORMAT(F6.2)
  101 FORMAT(F7.2,7I4,2F7.2)
  102 FORMAT(5I6,F8.4)
      END
