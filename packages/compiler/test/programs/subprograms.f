C     ARGUMENTS ARE PASSED BY REFERENCE
      DIMENSION K(4),L(4),V(3),W(3)
      COMMON NC
      SCALEF(X,N)=X*FLOATF(N)+BIAS
      XTWICEF(N)=N+N
      BOTHF(X)=SCALEF(SCALEF(X,2),XTWICEF(2))
      BIAS=.5
      DO 10 I=1,4
      K(I)=I
   10 L(I)=10*I
      CALL SWAP(K(1),L(4))
      I=2
      J=3
      CALL SWAP(K(I),K(J))
      CALL SWAP(I,J)
      N1=ISUM(K,4)
      N2=ISUM(L,I)+ISUM(K,ISUM(K,1)-38)
      WRITE OUTPUT TAPE 6,1,K,L,I,J,N1,N2
      CALL BUMP(I,I)
      CALL BUMP(J,N1)
      NC=5
      CALL BUMP(NC,J)
      WRITE OUTPUT TAPE 6,1,I,J,N1,NC
      CALL FILL(V,1.5)
      CALL FILL(W,BOTHF(1.)-2.)
      X=DOT(V,W)+DOT(W,W)
      WRITE OUTPUT TAPE 6,2,V,W,X
      CALL EXIT
    1 FORMAT(1H ,12I5)
    2 FORMAT(1H ,7E13.5)
      END
      SUBROUTINE SWAP(I,J)
      K=I
      I=J
      J=K
      RETURN
      END
      FUNCTION ISUM(K,N)
      DIMENSION K(4)
      ISUM=0
      DO 10 I=1,N
   10 ISUM=ISUM+K(I)
      RETURN
      END
      SUBROUTINE BUMP(I,J)
      COMMON NC
      I=I+1
      J=J+I+NC
      RETURN
      END
      SUBROUTINE FILL(A,X)
      DIMENSION A(3)
      STEPF(Y)=Y+X
      A(1)=X
      DO 10 I=2,3
   10 A(I)=STEPF(A(I-1))
      A(3)=DOT(A,A)
      RETURN
      END
      FUNCTION DOT(A,B)
      DIMENSION A(3),B(3)
      DOT=0.
      DO 10 I=1,3
   10 DOT=DOT+A(I)*B(I)
      RETURN
      END
