C     FIFTY FACTORIAL, AND INTEGERS THAT WRAP
      DIMENSION K(60)
      K(1)=1
      N=1
      DO 30 I=2,50
      IC=0
      DO 10 J=1,N
      L=K(J)*I+IC
      IC=L/1000
   10 K(J)=L-IC*1000
      IF (IC) 30,30,20
   20 N=N+1
      K(N)=IC
   30 CONTINUE
      M=N/2
      DO 40 J=1,M
      L=N+1-J
      IC=K(J)
      K(J)=K(L)
   40 K(L)=IC
      WRITE OUTPUT TAPE 6,100,(K(J),J=1,N)
      IX=1
      DO 50 I=1,12
      IX=IX*259
      IY=IX*IX
      IZ=(IX*3)/7
      K(I)=IX
      K(I+12)=IY
   50 K(I+24)=IZ
      WRITE OUTPUT TAPE 6,101,(K(J),J=1,36)
      CALL EXIT
  100 FORMAT(15I4)
  101 FORMAT(12I7)
      END
