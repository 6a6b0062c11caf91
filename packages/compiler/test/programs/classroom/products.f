C     MATRIX PRODUCTS, REAL AND INTEGER
      DIMENSION A(4,4),B(4,4),C(4,4),K(4,4),L(4,4),M(4,4)
      DO 10 I=1,4
      DO 10 J=1,4
      A(I,J)=I-J
      B(I,J)=I*J-4
      K(I,J)=I-J
   10 L(I,J)=4-I*J
      CALL MPY(A,B,C)
      WRITE OUTPUT TAPE 6,100,((C(I,J),J=1,4),I=1,4)
      CALL MPY(C,A,B)
      WRITE OUTPUT TAPE 6,100,B
      WRITE OUTPUT TAPE 6,100,A
      DO 20 I=1,4
      DO 20 J=1,4
      M(I,J)=0
      DO 20 N=1,4
   20 M(I,J)=M(I,J)+K(I,N)*L(N,J)
      WRITE OUTPUT TAPE 6,101,K,L,M
      CALL EXIT
  100 FORMAT(4F10.2)
  101 FORMAT(4I6)
      END
      SUBROUTINE MPY(A,B,C)
      DIMENSION A(4,4),B(4,4),C(4,4)
      DO 20 I=1,4
      DO 20 J=1,4
      S=0.0
      DO 10 K=1,4
   10 S=S+A(I,K)*B(K,J)
   20 C(I,J)=S
      RETURN
      END
