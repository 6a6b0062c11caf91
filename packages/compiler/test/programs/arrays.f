C     SUBSCRIPTS, MORE OF THEM THAN A MACHINE HAS INDEX REGISTERS
      DIMENSION A(3,4),B(4,2),C(3,2),K(2,3,4),L(24),M(8)
      EQUIVALENCE (K,L)
      DO 10 I=1,3
      DO 10 J=1,4
   10 A(I,J)=I+2*J
      DO 20 I=1,4
      B(I,1)=I
   20 B(I,2)=1./FLOATF(I+1)
      DO 30 I=1,3
      DO 30 J=1,2
      C(I,J)=0.
      DO 30 N=1,4
   30 C(I,J)=C(I,J)+A(I,N)*B(N,J)
      WRITE OUTPUT TAPE 6,1,C
      DO 40 N=1,4
      DO 40 J=1,3
      DO 40 I=1,2
   40 K(I,J,N)=100*I+10*J+N
      WRITE OUTPUT TAPE 6,2,(L(I),I=1,24,3)
      I1=2
      I2=3
      I3=5
      I4=7
      DO 50 I=1,4
      M(2*I-1)=L(I)+L(2*I)-L(3*I+1)+L(I1)-L(5*I-2)+L(I2)
   50 M(2*I)=K(I1,I2,I)-L(I3)+L(I4+1)+L(4*I)
      WRITE OUTPUT TAPE 6,2,M
      DO 60 I=1,8
      J=9-I
      L(J)=M(I)
      J=J+8
   60 L(J)=L(J-8)+I
      WRITE OUTPUT TAPE 6,2,(L(I),L(I+8),I=1,4),((K(I,J,4),I=1,2),J=2,3)
      CALL EXIT
    1 FORMAT(1H ,6F9.3)
    2 FORMAT(1H ,8I7)
      END
