C     SINE, COSINE AND ARCTANGENT
      X=-7.3
      DO 10 I=1,11
      S=SINF(X)
      C=COSF(X)
      A=ATANF(X)
      B=ATANF(X/9.)
      WRITE OUTPUT TAPE 6,1,X,S,C,A,B
   10 X=X+1.45
      S=SINF(0.)
      A=ATANF(0.)
      C=COSF(0.)
      B=SINF(100.)
      WRITE OUTPUT TAPE 6,1,S,A,C,B
      CALL EXIT
    1 FORMAT(1H ,5F12.5)
      END
