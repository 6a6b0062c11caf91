C     INTEGER FORMULAS WHOSE ORDER MATTERS
      I=17
      J=5
      K=3
      L1=I*J/K*J
      L2=I/K*J/K
      L3=I*I/K
      L4=I*J*K/4/J
      L5=(I+J)*(I+J)/K
      L6=(I+J)/K*(I+J)
      L7=I*(I-1)*(I-2)/6
      L8=J*(J+1)/2*(J+1)
      L9=(I-1)*I/2
      M1=I**2*J/K
      M2=J*I**2/K
      M3=J*(3*J-1)/2
      M4=(I+1)*(I+2)/4
      M5=100*J/I
      M6=(I*I+I)/2*J/K
      M7=I*XABSF(J)/K
      M8=(I+1)*(I+1)*I*I/4
      M9=I*I*(I+1)*(I+1)/4
      N1=I**2*(I+1)**2/4
      N2=9*I/5+32
      N3=5*(I-32)/9
      N4=(I-32)*5/9
      N5=I/K*K-I
      N6=I-K*(I/K)-2
      N7=-I*J/K
      N8=2*I/K*J/2*K
      N9=(I/2)*J/K
      WRITE OUTPUT TAPE 6,100,L1,L2,L3,L4,L5,L6,L7,L8,L9,M1,M2,M3,M4,M5,
     1M6,M7,M8,M9,N1,N2,N3,N4,N5,N6,N7,N8,N9
      CALL EXIT
  100 FORMAT(9I7)
      END
