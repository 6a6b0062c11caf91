; Dual: the logarithm's constants, for which its own region has no room.

        SCOPE DUAL
.LN2:   FRACTION .17328679513999     ; ln 2 / 4
.LN10:  FRACTION .57564627324851     ; ln 10 / 4
.ROOT2: FRACTION .35355339059327     ; root 2 / 4
.LOGC:  FRACTION .69946289
.LOG2:  FRACTION -.05354817733333    ; -1/3 + .4c
.LOG1:  FRACTION .34175562907694     ; 1/2 + c/3 - .8c*c
.LOG0:  FRACTION .13688442158723     ; .4c*c*c
