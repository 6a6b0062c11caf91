C     SIX QUEENS, BY BACKTRACKING
      DIMENSION IQ(8)
      N=6
      NS=0
      K=1
      IQ(1)=0
   10 IQ(K)=IQ(K)+1
      IF (IQ(K)-N) 20,20,60
   20 IF (K-1) 40,40,25
   25 L=K-1
      DO 35 I=1,L
      ID=IQ(I)-IQ(K)
      IF (ID) 30,10,30
   30 IF (XABSF(ID)-K+I) 35,10,35
   35 CONTINUE
   40 IF (K-N) 45,50,50
   45 K=K+1
      IQ(K)=0
      GO TO 10
   50 NS=NS+1
      WRITE OUTPUT TAPE 6,100,NS,(IQ(I),I=1,N)
      GO TO 10
   60 K=K-1
      IF (K) 70,70,10
   70 CALL EXIT
  100 FORMAT(9H SOLUTION,I3,2H (,6I2,2H ))
      END
