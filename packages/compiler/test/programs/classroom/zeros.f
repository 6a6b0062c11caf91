C     THE SIGN OF EACH KIND OF ZERO
      DIMENSION K(30),A(30)
      I=5
      J=-5
      N=0
      X=5.
      Y=-5.
      Z=0.
      K(1)=I+J
      K(2)=J+I
      K(3)=I-I
      K(4)=J-J
      K(5)=J*N
      K(6)=N*J
      K(7)=-N
      K(8)=J/7
      K(9)=N/J
      K(10)=XMODF(J,5)
      K(11)=Y/7.
      K(12)=XSIGNF(N,J)
      K(13)=XDIMF(J,I)
      K(14)=XABSF(J)-5
      K(15)=5-I
      K(16)=-I+5
      K(17)=I-(I/5)*5
      K(18)=J-(J/5)*5
      K(19)=I-5
      K(20)=5+J
      K(21)=I*I-25
      K(22)=25-I*I
      K(23)=I*3-J*J+10
      K(24)=0-N
      K(25)=I-2-3
      K(26)=10-I-I
      K(27)=I-XABSF(J)
      K(28)=N*2-J*N
      K(29)=XSIGNF(3,J+I)
      K(30)=XMODF(I,5)
      A(1)=X+Y
      A(2)=Y+X
      A(3)=X-X
      A(4)=Y-Y
      A(5)=Y*Z
      A(6)=Z*Y
      A(7)=-Z
      A(8)=INTF(Y/7.)
      A(9)=Z/Y
      A(10)=MODF(Y,5.)
      A(11)=K(2)
      A(12)=SIGNF(Z,Y)
      A(13)=DIMF(Y,X)
      A(14)=ABSF(Y)-5.
      A(15)=5.-X
      A(16)=-X+5.
      A(17)=X*X-25.
      A(18)=25.-X*X
      A(19)=X-5.
      A(20)=5.+Y
      A(21)=SINF(Z)
      A(22)=SINF(-Z)
      A(23)=LOGF(1.)
      A(24)=SQRTF(Z)
      A(25)=ATANF(Z)
      A(26)=-.0001
      A(27)=.0001
      A(28)=MODF(X,5.)
      A(29)=SIGNF(2.,-Z)
      A(30)=TANHF(Z)
      WRITE OUTPUT TAPE 6,100,K
      WRITE OUTPUT TAPE 6,101,A
      WRITE OUTPUT TAPE 6,102,A(1),A(2),A(7)
      CALL EXIT
  100 FORMAT(10I4)
  101 FORMAT(10F7.2)
  102 FORMAT(3E12.4)
      END
