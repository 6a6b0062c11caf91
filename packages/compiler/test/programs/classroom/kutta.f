C     RUNGE-KUTTA, AND CUBE ROOTS
      FUNF(X,Y)=X*Y-Y**2/2.+SINF(X)
      X=0.
      Y=1.
      H=.1
      N=0
   10 WRITE OUTPUT TAPE 6,100,N,X,Y
      A=H*FUNF(X,Y)
      B=H*FUNF(X+H/2.,Y+A/2.)
      C=H*FUNF(X+H/2.,Y+B/2.)
      D=H*FUNF(X+H,Y+C)
      Y=Y+(A+2.*B+2.*C+D)/6.
      X=X+H
      N=N+1
      IF (X-1.05) 10,10,20
   20 DO 50 I=1,5
      A=I
      X=A
      K=0
   30 D=(X**3-A)/(3.*X*X)
      X=X-D
      K=K+1
      IF (ABSF(D)-1.E-5) 50,50,30
   50 WRITE OUTPUT TAPE 6,100,K,A,X
      CALL EXIT
  100 FORMAT(I4,F6.2,F11.5)
      END
