C     SIMPSON AND TRAPEZOID RULES
      FUNF(X)=EXPF(-X*X)
      GUNF(X)=4./(1.+X**2)
      WRITE OUTPUT TAPE 6,100
      N=2
   10 H=1./FLOATF(N)
      S=FUNF(0.)+FUNF(1.)
      T=.5*(GUNF(0.)+GUNF(1.))
      C=4.
      M=N-1
      DO 20 I=1,M
      X=FLOATF(I)*H
      S=S+C*FUNF(X)
      T=T+GUNF(X)
   20 C=6.-C
      S=S*H/3.
      T=T*H
      WRITE OUTPUT TAPE 6,101,N,H,S,T
      N=N*2
      IF (N-128) 10,10,30
   30 CALL EXIT
  100 FORMAT(1H1,5X,1HN,7X,1HH,8X,7HSIMPSON,4X,9HTRAPEZOID//)
  101 FORMAT(I7,F12.6,2F12.5)
      END
