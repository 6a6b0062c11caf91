C     COMMON, EQUIVALENCE AND THREE SUBSCRIPTS
      DIMENSION T(3,4,5),V(60),KS(3),W(2,30),IW(4)
      COMMON N,T,KS,TOTAL
      EQUIVALENCE (T,V,W),(IW(2),IX),(IW(4),IY)
      N=5
      DO 10 I=1,3
      DO 10 J=1,4
      DO 10 K=1,N
   10 T(I,J,K)=100*I+10*J+K
      CALL ADD
      WRITE OUTPUT TAPE 6,100,KS,TOTAL,V(1),V(17),W(2,30)
      WRITE OUTPUT TAPE 6,101,(((T(I,J,K),K=1,5,2),J=2,3),I=1,3)
      IX=7
      IY=9
      WRITE OUTPUT TAPE 6,100,IW(2),IW(4)
      DO 20 I=1,10
   20 V(2*I-1)=V(3*I+2)-V(I+30)
      WRITE OUTPUT TAPE 6,101,(V(I),I=1,20)
      CALL EXIT
  100 FORMAT(3I6,4F9.1)
  101 FORMAT(1H ,2(3F7.0,2H /))
      END
      SUBROUTINE ADD
      DIMENSION U(3,20),KS(3)
      COMMON U,M,KS,S
      S=0.
      L=4*M
      DO 20 I=1,3
      KS(I)=0
      DO 20 J=1,L
      KS(I)=KS(I)+XFIXF(U(I,J))
   20 S=S+U(I,J)
      RETURN
      END
