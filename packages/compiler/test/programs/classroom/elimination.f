C     GAUSSIAN ELIMINATION WITH PIVOTING
      DIMENSION A(6,7),X(6),B(6,7)
      READ INPUT TAPE 5,100,N
      M=N+1
      READ INPUT TAPE 5,101,((A(I,J),J=1,M),I=1,N)
      DO 5 I=1,N
      DO 5 J=1,M
    5 B(I,J)=A(I,J)
      DET=1.
      L=N-1
      DO 40 K=1,L
      BIG=0.
      DO 15 I=K,N
      IF (ABSF(A(I,K))-BIG) 15,15,10
   10 BIG=ABSF(A(I,K))
      IP=I
   15 CONTINUE
      IF (IP-K) 20,30,20
   20 DET=-DET
      DO 25 J=K,M
      T=A(K,J)
      A(K,J)=A(IP,J)
   25 A(IP,J)=T
   30 K1=K+1
      DO 40 I=K1,N
      F=A(I,K)/A(K,K)
      A(I,K)=0.
      DO 40 J=K1,M
   40 A(I,J)=A(I,J)-F*A(K,J)
      DO 60 II=1,N
      I=M-II
      DET=DET*A(I,I)
      S=A(I,M)
      IF (I-N) 45,60,60
   45 I1=I+1
      DO 50 J=I1,N
   50 S=S-A(I,J)*X(J)
   60 X(I)=S/A(I,I)
      DO 70 I=1,N
   70 WRITE OUTPUT TAPE 6,102,(A(I,J),J=1,M)
      WRITE OUTPUT TAPE 6,103,DET,(I,X(I),I=1,N)
      CALL EXIT
  100 FORMAT(I2)
  101 FORMAT(5F6.1)
  102 FORMAT(7F10.4)
  103 FORMAT(14H0DETERMINANT =,1PE13.4//(3H X(,I1,3H) =,0PF9.4))
      END
