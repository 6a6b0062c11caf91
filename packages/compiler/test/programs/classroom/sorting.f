C     EXCHANGE AND SHELL SORTS
      DIMENSION K(40),A(40)
      IS=17
      DO 10 I=1,40
      IS=XMODF(IS*125+13,1021)
      K(I)=IS-500
   10 A(I)=FLOATF(IS)/7.-60.
      WRITE OUTPUT TAPE 6,100,K
      DO 30 I=1,39
      IP=I+1
      DO 30 J=IP,40
      IF (K(I)-K(J)) 30,30,20
   20 IT=K(I)
      K(I)=K(J)
      K(J)=IT
   30 CONTINUE
      WRITE OUTPUT TAPE 6,100,(K(I),I=1,40)
      CALL SHELL(A,40)
      WRITE OUTPUT TAPE 6,101,A
      WRITE OUTPUT TAPE 6,102,I,J
      CALL EXIT
  100 FORMAT(1H0,10I6/(1H ,10I6))
  101 FORMAT(1H ,8F9.3)
  102 FORMAT(2I5)
      END
      SUBROUTINE SHELL(A,N)
      DIMENSION A(40)
      M=N
   10 M=M/2
      IF (M) 60,60,20
   20 K=N-M
      DO 50 J=1,K
      I=J
   30 L=I+M
      IF (A(I)-A(L)) 50,50,40
   40 T=A(I)
      A(I)=A(L)
      A(L)=T
      I=I-M
      IF (I) 50,50,30
   50 CONTINUE
      GO TO 10
   60 RETURN
      END
