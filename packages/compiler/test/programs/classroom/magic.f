C     A MAGIC SQUARE, AND ELEMENTS AS ARGUMENTS
      DIMENSION M(7,7),KR(7),L(3,3,3)
      COMMON M
      N=7
      I=1
      J=4
      DO 30 K=1,49
      M(I,J)=K
      I1=XMODF(I+N-2,N)+1
      J1=XMODF(J,N)+1
      IF (M(I1,J1)) 10,20,10
   10 I=I+1
      GO TO 30
   20 I=I1
      J=J1
   30 CONTINUE
      DO 40 I=1,N
      KR(I)=ISUM(M(1,I),N)
   40 WRITE OUTPUT TAPE 6,100,(M(I,J),J=1,N),KR(I)
      CALL SWAP(M(1,1),M(7,7))
      CALL SWAP(KR(1),N)
      WRITE OUTPUT TAPE 6,100,M(1,1),M(7,7),KR(1),N
      DO 50 I=1,3
      DO 50 J=1,3
      DO 50 K=1,3
   50 L(I,J,K)=(I-J)*(J-K)*(K-I)/2
      WRITE OUTPUT TAPE 6,101,L
      CALL EXIT
  100 FORMAT(7I4,I8)
  101 FORMAT(9I3)
      END
      FUNCTION ISUM(K,N)
      DIMENSION K(7)
      ISUM=0
      DO 10 I=1,N
   10 ISUM=ISUM+K(I)
      RETURN
      END
      SUBROUTINE SWAP(I,J)
      K=I
      I=J
      J=K
      RETURN
      END
