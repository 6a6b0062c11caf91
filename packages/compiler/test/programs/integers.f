C     FIXED-POINT ARITHMETIC, ITS REORDERING AND ITS MODULUS
      I=5
      J=4
      L=2
      M=7
      N=3
      I1=I*J/L
      I2=I*J/L*M
      I3=I/L/L*M
      I4=M*I*J/L/N
      I5=(I*J)/L
      I6=M/L*I*N/J
      I7=I*(J+1)/L+1
      I8=I**2*J/L
      WRITE OUTPUT TAPE 6,1,I1,I2,I3,I4,I5,I6,I7,I8
      I1=-M/L
      I2=M/(-N)
      I3=XMODF(-M,N)
      I4=XMODF(M,-J)
      I5=XABSF(N-M)
      I6=XSIGNF(M,-L)
      I7=XDIMF(M,N)+XDIMF(N,M)
      I8=XMAX0F(N,-M,I)*XMIN0F(N,-M,I)
      WRITE OUTPUT TAPE 6,1,I1,I2,I3,I4,I5,I6,I7,I8
      K=100000
      I1=K+K
      I2=K*K
      I3=-K-K
      I4=-K*12345
      I5=(K+K)/L
      I6=(K*I)/M
      I7=XMODF(K*N,M)
      I8=K*K*K+K
      WRITE OUTPUT TAPE 6,1,I1,I2,I3,I4,I5,I6,I7,I8
      K0=0
      K1=-1
      I1=N**M
      I2=N**12
      I3=(-L)**N
      I4=-L**2
      I5=K0**K0
      I6=M**K0
      I7=K1**(-N)
      I8=131071
      WRITE OUTPUT TAPE 6,1,I1,I2,I3,I4,I5,I6,I7,I8
      DO 10 I=1,5
      K=K*3125+6925
   10 WRITE OUTPUT TAPE 6,1,K
      CALL EXIT
    1 FORMAT(1H ,8I8)
      END
