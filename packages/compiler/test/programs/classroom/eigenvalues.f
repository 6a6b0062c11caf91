C     AN INVERSE, AND EIGENVALUES BY ROTATIONS
      DIMENSION A(5,5),V(5,5),B(5,5),C(5,5)
      N=5
      DO 10 I=1,N
      DO 10 J=1,N
      A(I,J)=XMIN0F(I,J)
      B(I,J)=A(I,J)
      V(I,J)=0.
   10 V(I,I)=1.
      CALL INVERT(B,N,D)
      WRITE OUTPUT TAPE 6,100,B,D
      DO 60 IS=1,5
      DO 60 IP=1,4
      IP1=IP+1
      DO 60 IQ=IP1,N
      IF (ABSF(A(IP,IQ))-1.E-6) 60,60,20
   20 TH=.5*ATANF(2.*A(IP,IQ)/(A(IQ,IQ)-A(IP,IP)+1.E-10))
      S=SINF(TH)
      CO=COSF(TH)
      DO 30 K=1,N
      T=A(K,IP)
      A(K,IP)=CO*T-S*A(K,IQ)
      A(K,IQ)=S*T+CO*A(K,IQ)
      T=V(K,IP)
      V(K,IP)=CO*T-S*V(K,IQ)
   30 V(K,IQ)=S*T+CO*V(K,IQ)
      DO 40 K=1,N
      T=A(IP,K)
      A(IP,K)=CO*T-S*A(IQ,K)
   40 A(IQ,K)=S*T+CO*A(IQ,K)
   60 CONTINUE
      WRITE OUTPUT TAPE 6,100,(A(I,I),I=1,N),V
      G=0.
      DO 70 I=1,N
   70 G=G+LOGF(A(I,I)+1.)
      G=SQRTF(EXPF(G))
      WRITE OUTPUT TAPE 6,100,G
      CALL EXIT
  100 FORMAT(5F10.4)
      END
      SUBROUTINE INVERT(A,N,D)
      DIMENSION A(5,5)
      D=1.
      DO 40 K=1,N
      P=A(K,K)
      D=D*P
      A(K,K)=1.
      DO 10 J=1,N
   10 A(K,J)=A(K,J)/P
      DO 40 I=1,N
      IF (I-K) 20,40,20
   20 P=A(I,K)
      A(I,K)=0.
      DO 30 J=1,N
   30 A(I,J)=A(I,J)-P*A(K,J)
   40 CONTINUE
      RETURN
      END
