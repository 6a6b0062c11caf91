C     DIFFERENCES, RIGHT TRIANGLES AND BINOMIALS IN REALS
      DIMENSION Y(8),C(4)
      C(1)=2.
      C(2)=-3.
      C(3)=0.
      C(4)=5.
      DO 10 I=1,8
   10 Y(I)=POLY(C,4,FLOATF(I-3))
      DO 30 K=1,6
      N=9-K
      WRITE OUTPUT TAPE 6,100,(Y(I),I=1,N)
      N=N-1
      DO 30 I=1,N
   30 Y(I)=Y(I+1)-Y(I)
      DO 50 I=1,20
      DO 50 J=I,20
      H=SQRTF(FLOATF(I*I+J*J))
      K=H
      IF (H-FLOATF(K)) 50,40,50
   40 WRITE OUTPUT TAPE 6,101,I,J,K
   50 CONTINUE
      B=1.
      DO 60 I=1,10
      B=B*FLOATF(11-I)/FLOATF(I)
      K=B+.5
   60 WRITE OUTPUT TAPE 6,102,K,B
      CALL EXIT
  100 FORMAT(8F9.2)
  101 FORMAT(3I4)
  102 FORMAT(I5,F9.2)
      END
      FUNCTION POLY(C,N,X)
      DIMENSION C(4)
      POLY=0.
      DO 10 I=1,N
   10 POLY=POLY*X+C(I)
      RETURN
      END
