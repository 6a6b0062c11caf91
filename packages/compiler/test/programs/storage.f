C     EQUIVALENCE MOVES VARIABLES TO THE FRONT OF COMMON
      DIMENSION IA(2),IB(3),IC(2),JX(4),JY(3),JZ(2)
      COMMON I1,IA,I2,IB
      EQUIVALENCE (IB(2),IC),(I3,I2),(JX(3),JY),(JY(2),JZ)
      I1=1
      IA(1)=2
      IA(2)=3
      I3=4
      IB(1)=5
      IC(1)=6
      IC(2)=7
      CALL SHOW
      DO 10 I=1,4
   10 JX(I)=I
      JZ(2)=9
      WRITE OUTPUT TAPE 6,1,I1,I2,IB,JY,JZ
      CALL EXIT
    1 FORMAT(1H ,10I4)
      END
      SUBROUTINE SHOW
      DIMENSION K(7)
      COMMON K
      WRITE OUTPUT TAPE 6,1,K
      K(4)=40
      RETURN
    1 FORMAT(1H ,7I4)
      END
