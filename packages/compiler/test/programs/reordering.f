C     THE ORDER IN WHICH RUNS OF FACTORS ARE TAKEN
      DIMENSION K(16)
      I=7
      J=5
      L=3
      M=11
      N=2
      K(1)=M*(M+1)/N
      K(2)=I*(I+1)*(2*I+1)/6
      K(3)=97*L**2/M
      K(4)=M*(M/N)/4
      K(5)=M*N*(M/N)/4
      K(6)=M*I*(I+J)/L/4
      K(7)=M*(I-N)*I/L/4
      K(8)=M/4*XABSF(J)
      K(9)=97/(I+1)*(M-N)
      K(10)=(M+J)*(I+L)/L
      K(11)=97*(M/N)*J*L/I/4
      K(12)=97*J*(M/N)*L/I/4
      K(13)=M*I*J*L*N/4/9
      K(14)=97/N/L/J*M*I
      K(15)=M*(I)/L
      K(16)=M*(-I)/L
      WRITE OUTPUT TAPE 6,1,K
      CALL EXIT
    1 FORMAT(1H ,8I6)
      END
