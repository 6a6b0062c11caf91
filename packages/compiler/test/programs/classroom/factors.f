C     FACTORS, PERFECT NUMBERS AND FIBONACCI NUMBERS
      DIMENSION IF1(20),IP(100)
      DO 40 N=120,30000,1973
      M=N
      K=0
      J=2
   10 IF (M-(M/J)*J) 20,15,20
   15 K=K+1
      IF1(K)=J
      M=M/J
      IF (M-1) 40,40,10
   20 J=J+1
      IF (J*J-M) 10,10,25
   25 J=M
      GO TO 15
   40 WRITE OUTPUT TAPE 6,100,N,(IF1(I),I=1,K)
      DO 60 N=2,500
      IS=1
      L=N/2
      DO 55 J=2,L
      IF (XMODF(N,J)) 55,50,55
   50 IS=IS+J
   55 CONTINUE
      IF (IS-N) 60,58,60
   58 WRITE OUTPUT TAPE 6,101,N
   60 CONTINUE
      I=1
      J=1
      DO 70 K=1,30
      IP(K)=I
      L=I+J
      I=J
   70 J=L
      WRITE OUTPUT TAPE 6,102,(IP(K),K=1,30)
      CALL EXIT
  100 FORMAT(I7,2H =,12I7)
  101 FORMAT(I5,11H IS PERFECT)
  102 FORMAT(10I7)
      END
